"""The words of the conclusion: what is to be recovered, the errors that still stand, and how much was checked."""

TEXTS = {
    "key.to_recover": ("To recover", "A recuperar"),
    "key.to_recognise": ("Due, and neither approved nor paid", "Debido, sin aprobar ni pagar"),
    "key.standing_errors": ("Errors that stand", "Errores que subsisten"),
    "key.unchecked": ("Unchecked", "Sin verificar"),
    "title.conclusion": ("Conclusion as of {day}", "Conclusión al {day}"),
    "conclusion.recover.paid": (
        "To recover: {amount:pesos}, paid over what is due.",
        "A recuperar: {amount:pesos}, pagados por encima de lo debido.",
    ),
    "conclusion.recover.paid.held": (
        "To recover: {amount:pesos}, paid or held as fondo de reparo over what is due.",
        "A recuperar: {amount:pesos}, pagados o retenidos como fondo de reparo por encima de lo debido.",
    ),
    "conclusion.recover.partly_paid": (
        "To recover: {amount:pesos} over what is due, of which {paid:pesos} is paid and the rest only approved.",
        "A recuperar: {amount:pesos} por encima de lo debido; se pagaron {paid:pesos} y el resto solo se aprobó.",
    ),
    "conclusion.recover.partly_paid.held": (
        "To recover: {amount:pesos} over what is due, of which {paid:pesos} is paid or held as fondo de reparo "
        "and the rest only approved.",
        "A recuperar: {amount:pesos} por encima de lo debido; se pagaron o se retuvieron como fondo de reparo "
        "{paid:pesos} y el resto solo se aprobó.",
    ),
    "conclusion.recover.approved": (
        "To recover or withhold: {amount:pesos}, approved over what is due.",
        "A recuperar o descontar: {amount:pesos}, aprobados por encima de lo debido.",
    ),
    "conclusion.recover.unknown": (
        "To recover: not known, as no stated amount could be checked.",
        "A recuperar: no se sabe, porque no pudo verificarse ningún importe consignado.",
    ),
    "conclusion.recover.none_shown": (
        "To recover: nothing shows in what could be checked, which is not all.",
        "A recuperar: nada surge de lo que pudo verificarse, que no es todo.",
    ),
    "conclusion.recover.none_proved": (
        "To recover: nothing is proved, but some amounts agree only within what an index's revision could explain.",
        "A recuperar: nada está probado, pero hay importes que solo cierran dentro del margen por revisión de índices.",
    ),
    "conclusion.recover.none_on_balance": (
        "To recover: nothing on the account's balance, which does not clear the errors.",
        "A recuperar: nada según el saldo de la cuenta, lo que no subsana los errores.",
    ),
    "conclusion.recover.none": (
        "To recover: nothing stands approved or paid over what is due.",
        "A recuperar: no queda nada aprobado ni pagado por encima de lo debido.",
    ),
    "conclusion.recover.none.approved": (
        "To recover: nothing stands approved over what is due.",
        "A recuperar: no queda nada aprobado por encima de lo debido.",
    ),
    "conclusion.to_recognise": (
        "{amount:pesos} is due and has been neither approved nor paid.",
        "Se deben {amount:pesos} que no fueron aprobados ni pagados.",
    ),
    "conclusion.uncovered": (
        "{amount:pesos} of work is certified beyond the contract.",
        "Hay {amount:pesos} de obra certificada por encima del contrato.",
    ),
    "conclusion.rounding": (
        "A difference of {amount:pesos} is rounding.",
        "Una diferencia de {amount:pesos} es redondeo.",
    ),
    "conclusion.standing": ("Errors that still stand: {count}.", "Errores que subsisten: {count}."),
    "conclusion.standing.none": ("Errors that still stand: none found.", "Errores que subsisten: no se halló ninguno."),
    "conclusion.only": ("It is {error}.", "Es {error}."),
    "conclusion.largest": ("The largest is {error}.", "El mayor es {error}."),
    "conclusion.first": ("The first is {error}.", "El primero es {error}."),
    "conclusion.account": ("the account as a whole", "la cuenta en su conjunto"),
    "conclusion.error": ("“{code}” ({place}, {day})", "«{code}» ({place}, {day})"),
    "conclusion.error.over": ("{error}: {amount:pesos} too much", "{error}: {amount:pesos} de más"),
    "conclusion.error.under": ("{error}: {amount:pesos} too little", "{error}: {amount:pesos} de menos"),
    "conclusion.error.guarantee": (
        "{error}: the guarantee lacked {amount:pesos}",
        "{error}: faltaban {amount:pesos} de garantía",
    ),
    "conclusion.undone": (
        "Undone by a later document or refund: {count}.",
        "Subsanados por un documento o reintegro posterior: {count}.",
    ),
    "conclusion.checked": (
        "Stated amounts checked: {count} of {of}.",
        "Importes consignados verificados: {count} de {of}.",
    ),
    "conclusion.checked.none": (
        "Stated amounts checked: none, as no document states one to check.",
        "Importes consignados verificados: ninguno, porque los documentos no consignan importes que verificar.",
    ),
    "conclusion.exact": ("Exact: {count}, for {amount:pesos}.", "Exactos: {count}, por {amount:pesos}."),
    "conclusion.close": (
        "Close: {count}, for {amount:pesos} ({by:signed} against what is due).",
        "Aproximados: {count}, por {amount:pesos} ({by:signed} respecto de lo debido).",
    ),
    "conclusion.wrong": ("Wrong: {count}, for {amount:pesos}.", "Incorrectos: {count}, por {amount:pesos}."),
    "conclusion.unchecked": ("Unchecked: {count}, for {amount:pesos}.", "Sin verificar: {count}, por {amount:pesos}."),
    "conclusion.want": ("Bring {what}: {contracts}.", "Aporte {what}: {contracts}."),
    "conclusion.want.index": ("the missing index values", "los índices que faltan"),
    "conclusion.want.first-publication": ("the indices as first published", "la primera publicación de los índices"),
    "conclusion.want.factor": ("the factors that documents leave out", "los factores que omiten los documentos"),
    "conclusion.want.base": ("the documents not on record", "los documentos no registrados"),
    "conclusion.want.items": ("the items' price analyses", "los análisis de precios de los ítems"),
    "conclusion.want.rate": ("the rates of fines and interest", "las tasas de multas e intereses"),
    "conclusion.want.work-left": ("the certificates that show the work left", "los certificados que dan el saldo"),
}
