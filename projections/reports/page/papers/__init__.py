"""The papers that a regime's procedure asks for, as drafts to print and sign."""

from collections.abc import Callable, Iterator
from functools import partial

from ledger.domain.regimes import preset, presets
from ledger.wording import Language, Text
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.reports.page.papers import acta, certificates, request, steps
from projections.reports.page.papers.drafting import Drafting, Paper

# What a regime may list under `papers`.
DRAFTS: dict[str, Callable[[Drafting], Iterator[Paper]]] = {
    "solicitud": request.requests,
    "adecuacion-provisoria": partial(certificates.adjusted, Text("Adjustment certificate {number}")),
    "certificado-ajustado": partial(certificates.adjusted, Text("Adjusted certificate {number}")),
    "certificado-redeterminado": partial(certificates.adjusted, Text("Redetermined certificate {number}")),
    "certificado-adecuado": partial(certificates.adjusted, Text("Provisionally adjusted certificate {number}")),
    "adecuacion-por-salto": steps.adjustments,
    "certificado-definitivo": steps.difference_certificates,
    "enmienda": steps.enmiendas,
    "acta": acta.actas,
    "acta-con-renuncia": partial(acta.actas, waiver=True),
}


def _listed(calculation: Calculation) -> list[str]:
    """A contract that changes its method takes the papers of that method's first regime."""
    rules, candidates = calculation.rules, [preset(calculation.terms.regime), *presets()]
    listed = next(one.papers for one in candidates if one.rules["method"] == rules.method)
    if rules.amends_each_step:
        return list(dict.fromkeys([*listed, "certificado-definitivo", "enmienda"]))
    return [name for name in listed if name != "enmienda"]


@exact
def papers(say: Language, calculation: Calculation) -> list[Paper]:
    drafting = Drafting(say, calculation)
    return [paper for name in _listed(calculation) for paper in DRAFTS[name](drafting)]
