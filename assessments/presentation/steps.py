"""The twelve steps of the guideline's "Istruzioni": their titles, and what each wants and why."""

from assessments.services.text import gettext_noop as _

TITLES = {
    1: _("Activity and material"),
    2: _("Hours and days of work"),
    3: _("Areas and sources"),
    4: _("Mass flows"),
    5: _("Crushing, screening and agglomeration"),
    6: _("Stripping and excavation"),
    7: _("Pile handling"),
    8: _("Wind erosion"),
    9: _("Roads"),
    10: _("Blasting"),
    11: _("Receptors and thresholds"),
    12: _("Areas together or apart"),
}
PURPOSES = {
    1: _(
        "Say who applies, where the site is, and what it does with which material. The officer "
        "reads this to judge whether the factors that you choose fit the activity."
    ),
    2: _(
        "Give the hours a day and the days a year that you expect to work. The hours turn your "
        "quantities into hourly means, and the days choose the table of thresholds."
    ),
    3: _(
        "Divide the site into areas of up to about {side}, and list all that raises dust in each. "
        "Every area is compared with the thresholds at its own distance from the homes: draw it "
        "on the map, and that distance is measured for you."
    ),
    4: _(
        "Give the material that passes from each source to the next, how it moves, and its size "
        "after each process. A source with no quantity of its own takes the sum of its flows in."
    ),
    5: _(
        "Add each crusher, screen, conveyor and loading point of the plant. Each has a factor per "
        "tonne, which is much lower if the material is kept wet or the dust is filtered."
    ),
    6: _(
        "Add the removal of topsoil and overburden, and its loading and unloading. The factors "
        "are by distance, volume, mass or machine hour, so state what each machine does."
    ),
    7: _(
        "Add the forming of piles and the taking of material from them. The emission grows with "
        "the wind and falls with the moisture, so a measured moisture is worth having."
    ),
    8: _(
        "Add each pile that is disturbed, with its shape and how often that happens. The wind "
        "lifts dust from every fresh surface, and far more from a low pile than from a high one."
    ),
    9: _(
        "Add each stretch of road, with its vehicles and its silt. Haulage is usually the "
        "largest source of a site, and the one that watering reduces most."
    ),
    10: _(
        "Add the blasts, with the area of the face and their number. The emission of each is "
        "spread over the working hours, as that of every other source is."
    ),
    11: _(
        "Place the nearest homes, schools and hospitals on the map: their distance decides which "
        "thresholds apply, and the report gets its own map to scale. Or type their distance from "
        "each area, and attach a map at 1:5000 or 1:2000."
    ),
    12: _(
        "Say whether the areas act on the receptors together or apart. They count together "
        "unless distance, barriers or phases that never overlap justify separate groups."
    ),
}
