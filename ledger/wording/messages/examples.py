"""The bundled examples' notes. They are stored facts, so they are translated only as they are shown."""

SPANISH = {
    "An invented contract on real index values, with mistakes planted for the audit to find.": (
        "Un contrato inventado, con índices reales y errores puestos a propósito para que los halle la auditoría."
    ),
    "A real contract: its bases, percentages and amounts come from Bahía Blanca's decrees. Assumed: the day of "
    "the bid, each certificate's date (the end of its month) and a 5 % guarantee. Only certificates whose base "
    "and percentage were printed are here, and no advance, policy or payment: a warning that one is lacking says "
    "nothing of the real file. Figures model-transcribed from the municipal bulletin (SIBOM) as copied in the "
    "GitHub repository mrtngrsbch/sibom-ia, commit 400b9b8, and not checked against the official site.": (
        "Un contrato real: sus bases, porcentajes y montos surgen de decretos de Bahía Blanca. Son supuestos: la "
        "fecha de la oferta, la de cada certificado (el fin de su mes) y una garantía del 5 %. Solo figuran los "
        "certificados cuya base y porcentaje se publicaron, sin anticipo, pólizas ni pagos: que se advierta su falta "
        "no dice nada del expediente real. Cifras transcriptas por un modelo de lenguaje del boletín municipal "
        "(SIBOM), según la copia del repositorio de GitHub mrtngrsbch/sibom-ia, commit 400b9b8, y no cotejadas con el"
        " sitio oficial."
    ),
    "A real contract: its factors and adjustments come from Bolívar's decrees (2456/23). They print no bases, so "
    "each was derived from its first adjustment, and only the second (bis) is a check. Some days are assumed, and"
    " no policy or payment is on record here. Certificate 2's bis does not follow from the printed figures; the "
    "slip may be the copy's. Figures model-transcribed from the municipal bulletin (SIBOM) as copied in the "
    "GitHub repository mrtngrsbch/sibom-ia, commit 400b9b8, and not checked against the official site.": (
        "Un contrato real: sus factores y adecuaciones surgen de decretos de Bolívar (2456/23). Estos no publican las"
        " bases, por lo que cada una se dedujo de su primera adecuación, y solo la segunda (bis) sirve de control. "
        "Algunas fechas son supuestas, y aquí no constan pólizas ni pagos. El bis del certificado 2 no resulta de las"
        " cifras publicadas; el error puede ser de la copia. Cifras transcriptas por un modelo de lenguaje del "
        "boletín municipal (SIBOM), según la copia del repositorio de GitHub mrtngrsbch/sibom-ia, commit 400b9b8, y "
        "no cotejadas con el sitio oficial."
    ),
    "Real formula (Circular 6, 20 December 2024) and real index values; amounts, dates and history are invented.": (
        "La fórmula (Circular 6, del 20 de diciembre de 2024) y los índices son reales; los montos, las fechas y la "
        "historia, inventados."
    ),
    "Real formula and official budget of the 2017 tender, moved to 2024 to run on real index values; the history "
    "is invented.": (
        "Fórmula y presupuesto oficial reales de la licitación de 2017, llevados a 2024 para usar índices reales; la "
        "historia es inventada."
    ),
    "A municipal regime of Buenos Aires province on real index values; the work and its history are invented, and"
    " INDEC's labour index stands in for the UOCRA scale.": (
        "Un régimen municipal de la provincia de Buenos Aires, con índices reales; la obra y su historia son "
        "inventadas, y el índice de mano de obra del INDEC reemplaza a la escala de la UOCRA."
    ),
    "An invented contract on invented factors, rescinded with money still to be recovered.": (
        "Un contrato inventado, con factores inventados, que se rescindió con dinero pendiente de recupero."
    ),
    "Real formula, series, k and base rate of the 2021 annex, moved to 2025 to run on real index values; weights,"
    " amounts and history are invented.": (
        "Fórmula, series, k y tasa base reales del anexo de 2021, llevados a 2025 para usar índices reales; las "
        "ponderaciones, los montos y la historia son inventados."
    ),
}
