"""Where each released module, or `module:name`, is now.

A name needs an entry of its own only if it did not go with the rest of its module. A name that the project no
longer uses lives on in a module of this package.
"""

MOVED = {
    # The brake engine.
    "sizing.brakes._moved:register": "released_names:install",
    "sizing.brakes.advice": "sizing.brakes.explanation.advice",
    "sizing.brakes.assumptions": "sizing.brakes.explanation.assumptions",
    "sizing.brakes.charts": "sizing.brakes.explanation.charts",
    "sizing.brakes.checks.sources": "sizing.brakes.working",
    "sizing.brakes.cost": "sizing.brakes.ranking.cost",
    "sizing.brakes.demand_steps": "sizing.brakes.working",
    "sizing.brakes.demand_steps:demand_steps": "sizing.brakes.demand:demand_steps",
    "sizing.brakes.discs": "sizing.brakes.candidates.discs",
    "sizing.brakes.fitting": "sizing.brakes.candidates.fitting",
    "sizing.brakes.heat": "sizing.brakes.demand.heat",
    "sizing.brakes.heat_steps": "sizing.brakes.trial.heat_steps",
    "sizing.brakes.lookup": "sizing.brakes.candidates.lookup",
    "sizing.brakes.misses": "sizing.brakes.explanation.misses",
    "sizing.brakes.package": "sizing.brakes.explanation.package",
    "sizing.brakes.rating": "sizing.brakes.candidates.rating",
    "sizing.brakes.rating_steps": "sizing.brakes.trial.rating_steps",
    "sizing.brakes.safer": "sizing.brakes.explanation.safer",
    "sizing.brakes.screens": "sizing.brakes.ranking.screens",
    "sizing.brakes.search": "sizing.brakes.ranking.search",
    "sizing.brakes.shortlist": "sizing.brakes.ranking.leaders",
    "sizing.brakes.shortlist:Shortlist": "sizing.brakes.ranking.leaders:Leaders",
    "sizing.brakes.wording": "sizing.brakes.explanation.wording",
    # Units and typed values.
    "sizing.numerals": "sizing.units.numerals",
    "sizing.plain_numbers": "sizing.units.plain_numbers",
    "sizing.quantities": "sizing.units.quantities",
    "sizing.remarks": "sizing.units.remarks",
    "sizing.slips": "sizing.units.mistakes",
    "sizing.slips:Slip": "sizing.units.mistakes:LikelyMistake",
    "sizing.unit_parts": "sizing.units.parts",
    "sizing.unit_reading": "sizing.units.reading",
    # The result, its report and the API.
    # The desk, and what it shares with the other pages.
    # The forms.
}
