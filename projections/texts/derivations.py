"""The steps of an explanation. A step's working is shown under its name and value."""

# fmt: off
TEXTS = {
    "step.certificate": ("Certificate {number}, {month:period}", "Certificado {number}, {month:period}"),
    "step.gross": ("Gross, at base prices", "Bruto, a precios básicos"),
    "step.line": ("Item {item}", "Ítem {item}"),
    "step.recovered": ("Advance recovered", "Descuento de anticipo"),
    "step.basis.net": ("Basis: net of the advance", "Base: neto de anticipo"),
    "step.basis.gross": ("Basis: gross", "Base: bruto"),
    "step.provisional": ("Adjustment due, as known on {day}", "Adecuación debida, con lo conocido al {day}"),
    "step.definitive": ("Definitive adjustment, settled on {day}", "Ajuste definitivo, liquidado el {day}"),
    "step.projected": ("Definitive adjustment, if settled on {day}", "Ajuste definitivo, si se liquidara el {day}"),
    "step.unadjusted": ("No adjustment is due yet", "Aún no corresponde adecuación"),
    "step.missing": ("Cannot be worked out: {wanted} is missing", "No puede calcularse: falta {wanted}"),
    "step.priced": ("Priced", "Valorizado"),
    "step.late": ("Late work: the contractor is blamed", "Obra en mora imputable al contratista"),
    "step.slice": ("Work due in {month:period}", "Obra prevista para {month:period}"),
    "step.price": ("Whole certificate at {month:period} prices", "Certificado entero a precios de {month:period}"),
    "step.definitive_balance": ("Definitive balance", "Diferencia definitiva"),
    "step.tax": ("Tax change", "Cambio impositivo"),
    "step.advance_adjustment": ("Advance adjustment", "Ajuste del anticipo"),
    "step.updated_amount": ("Updated amount (Mpc)", "Monto provisorio (Mpc)"),
    "step.required": ("Guarantee required", "Garantía exigida"),
    "step.fri": ("FRi for {month:period}", "FRi de {month:period}"),
    "step.fallback": (
        "FRi for {month:period}, with the indices of {used:period}, the last published",
        "FRi de {month:period}, con los índices de {used:period}, los últimos publicados"),
    "step.sum": ("FR, the weighted sum", "FR, suma ponderada"),
    "step.term": ("{weight} × {name}", "{weight} × {name}"),
    "step.ratio": ("Ratio of {series}", "Relación de {series}"),
    "step.index": ("{series}, {period:period}", "{series}, {period:period}"),
    "step.link": ("{old} replaced by {new}", "{old} sustituido por {new}"),
    "step.financing": ("Variation of the financial cost", "Variación del costo financiero"),
    "step.cost.current": ("CF of the month", "CF del mes"),
    "step.cost.base": ("CF of the base month", "CF del mes base"),
    "step.rate": ("Rate on {day}", "Tasa del {day}"),
    "step.rate.stated": ("Base rate, as the terms state it", "Tasa base, según el contrato"),
    "step.base_prices": ("No redetermination in force: base prices", "Sin redeterminación vigente: precios básicos"),
    "step.multiplier": ("Multiplier of redetermination {number}", "Coeficiente de la redeterminación {number}"),
    "step.frozen": ("FRa, at which the advance is frozen", "FRa, al que se congela el anticipo"),
    "step.admissible": ("Admissible", "Admisible"),
    "step.inadmissible": (
        "Redetermination {number} is inadmissible: {why}", "La redeterminación {number} es inadmisible: {why}"),
    "step.remaining_updated": ("Remaining work, updated", "Obra faltante, actualizada"),
    "step.difference": ("Difference on certificates already issued", "Diferencia sobre certificados ya emitidos"),
    "step.month": ("Prices in force in {month:period}", "Precios vigentes en {month:period}"),
    "step.level": (
        "Factor after redetermination {number}, from {month:period}",
        "Factor tras la redeterminación {number}, desde {month:period}"),
    "step.recognised": ("Variation recognised", "Variación reconocida"),
    "step.variation": (
        "Variation to {month:period}, as known on {day}", "Variación a {month:period}, con lo conocido al {day}"),
    "step.input": ("Item {item}, {name}", "Ítem {item}, {name}"),
    "step.unit_price": ("Unit price of item {item}", "Precio unitario del ítem {item}"),
    "step.direct": ("Costo-costo", "Costo-costo"),

    "how.event": ("event #{position}", "evento #{position}"),
    "how.published": ("published {day}, event #{position}", "publicado el {day}, evento #{position}"),
    "how.rate": (
        "{series} of {period:period}, published {day}, event #{position}",
        "{series} del {period:period}, publicada el {day}, evento #{position}"),
    "how.rounded": ("{working}, rounded to {places} decimals", "{working}, redondeado a {places} decimales"),
    "how.unrounded": ("{working}, not rounded", "{working}, sin redondear"),
    "how.four_places": ("{working}; index values to 4 decimals", "{working}; índices con 4 decimales"),
    "how.minus": ("{a} − {b}", "{a} − {b}"),
    "how.times": ("{a:long} × {b:long}", "{a:long} × {b:long}"),
    "how.sum": ("the sum of the steps below", "suma de los pasos siguientes"),
    "how.completes": (
        "all that was outstanding, as this certificate completes the work",
        "todo lo pendiente, porque este certificado completa la obra"),
    "how.recovered": (
        "{gross} × {share}, up to what is outstanding", "{gross} × {share}, hasta lo pendiente"),
    "how.slices": ("Σ work × price / {gross}", "Σ obra × precio / {gross}"),
    "how.late": (
        "{before} certified before it, of {planned} planned; events #{delay} and #{plan}",
        "{before} certificados antes, de {planned} previstos; eventos #{delay} y #{plan}"),
    "how.monthly": (
        "{basis} × (1 + {moving} × {share} × ({factor} − 1))", "{basis} × (1 + {moving} × {share} × ({factor} − 1))"),
    "how.fri": (
        "{total:long} × (1 + {k} × {variation:long}) = {unrounded:long}",
        "{total:long} × (1 + {k} × {variation:long}) = {unrounded:long}"),
    "how.long": ("{number:long}", "{number:long}"),
    "how.weighted": ("Σ weight × term", "Σ incidencia × término"),
    "how.normalised": ("Σ weight × term / {total}", "Σ incidencia × término / {total}"),
    "how.mean": ("the mean of its terms", "promedio de sus términos"),
    "how.repeated": ("worked out above", "calculado más arriba"),
    "how.over": ("{a} / {b}", "{a} / {b}"),
    "how.chained": ("{first} × {rest}", "{first} × {rest}"),
    "how.cost": ("(1 + {rate} / 12)^({days}/30) − 1", "(1 + {rate} / 12)^({days}/30) − 1"),
    "how.change": ("({new:long} − {old:long}) / {old:long}", "({new:long} − {old:long}) / {old:long}"),
    "how.multiplier": (
        "{share} × {frozen} + (1 − {share}) × {factor}", "{share} × {frozen} + (1 − {share}) × {factor}"),
    "how.frozen.own": (
        "this same factor: no advance was certified before", "este mismo factor: no se certificó anticipo antes"),
    "how.frozen.none": (
        "no redetermination came before the advance", "ninguna redeterminación precedió al anticipo"),
    "how.frozen": (
        "redetermination {number}, in force at the advance", "redeterminación {number}, vigente al anticipo"),
    "how.threshold": (
        "|{factor} − {previous}| / {previous} is more than {threshold:percent}",
        "|{factor} − {previous}| / {previous} supera el {threshold:percent}"),
    "how.level": ("{previous} × (1 + {recognised})", "{previous} × (1 + {recognised})"),
    "how.recognised.full": ("the whole variation", "toda la variación"),
    "how.recognised.excess": ("the excess over {threshold:percent}", "el excedente sobre el {threshold:percent}"),
    "how.claimed": (
        "{working}, up to the {claimed} claimed in event #{position}",
        "{working}, hasta el {claimed} reclamado en el evento #{position}"),
    "how.variation": ("{after:long} / {before:long} − 1", "{after:long} / {before:long} − 1"),
    "how.nothing_left": ("no work is left", "no queda obra faltante"),
    "how.input": ("weighs {quantity} × {cost}; {working}", "pondera {quantity} × {cost}; {working}"),
    "how.unmoved": ("not moved by a labour request", "no varía en una solicitud de mano de obra"),
    "how.new_cost": (
        "{cost} × (1 + {recognised} × ({ratio:long} − 1) / {variation})",
        "{cost} × (1 + {recognised} × ({ratio:long} − 1) / {variation})"),
    "how.tax": (
        "({basis} + {adjustment}) × (the product of {factors:clauses} − 1)",
        "({basis} + {adjustment}) × (el producto de {factors:clauses} − 1)"),
    "how.advance_adjustment": ("{recovered} × ({factor} − 1)", "{recovered} × ({factor} − 1)"),
    "how.updated_amount": (
        "{certified} certified + {adjustments} of adjustments + {updated}, which is {remaining} remaining "
        "at {multiplier:long}",
        "{certified} certificados + {adjustments} de adecuaciones + {updated}, que es el saldo de {remaining} "
        "a {multiplier:long}"),
    "how.advance_frozen": ("{working}, except for {outstanding} of advance", "{working}, salvo {outstanding} de anticipo"),
    "folded": ("{count} more steps", "{count} pasos más"),
}
# fmt: on
