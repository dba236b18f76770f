"""Reproducing a formula."""

from webapp.reports.evidence.topic import Topic

TOPICS = {
    "holtrop": Topic(
        "Holtrop's examples",
        "Calm-water resistance and propulsion factors of the two worked examples.",
        "Holtrop and Mennen (1982) and Holtrop (1984), by way of published transcriptions.",
        ["The method is coded as published. How well it suits a real hull is shown by the tank tests."],
    ),
    "stasiak-formulas": Topic(
        "Stasiak's Table 7",
        "His two short formulas for the wave allowance k, and the means of his two wave tables.",
        "J. Stasiak, “Service margin - solution of the problem or a problem waiting for solution?”",
        ["He prints k in whole per cent, and each of ours rounds to his."],
    ),
    "doust": Topic(
        "Doust's viscous coefficients",
        "Hughes's viscous coefficient Cv for model 3861, at every sixth speed.",
        "Doust (1966), Tables VI and VII.",
        ["The differences are of the size of his rounding. The last value of Table VII is misprinted and left out."],
    ),
    "rules": Topic(
        "IMO's rules",
        "The required carbon intensity (CII), the minimum propulsion power and the standard weather factor.",
        "MEPC.352 to 354(78), MEPC.232(65) as amended, and MEPC.1/Circ.796.",
        ["The references were worked out from the rules' formulas apart from this code. IMO does not print them."],
        reference="Worked out",
    ),
}
