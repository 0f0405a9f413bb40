from django.urls import path

from assessments.pages.inventory.holder import views as holder
from assessments.pages.inventory.office import exports, region_map, site, totals

_PERMIT = "inventory/sites/<int:site>/versions/<int:version>/"
_DECLARATIONS = "dossiers/<uuid:dossier>/declarations/"
urlpatterns = [
    path("inventory/", totals.overview, name="inventory"),
    path("inventory/map/", region_map.scene, name="inventory_map"),
    path("inventory/municipalities/", totals.municipalities, name="inventory_municipalities"),
    path("inventory/sources/", totals.sources, name="inventory_sources"),
    path("inventory/stacks/", totals.stacks, name="inventory_stacks"),
    path("inventory/sites/", totals.sites, name="inventory_sites"),
    path("inventory/sites/<int:site>/", site.site, name="inventory_site"),
    path(f"{_PERMIT}working/", site.working, name="inventory_working"),
    path(f"{_PERMIT}hours/", site.hours, name="inventory_hours"),
    path("inventory/exports/", exports.exports, name="inventory_exports"),
    path("inventory/exports/<int:export>/", exports.download, name="inventory_download"),
    path("inventory/open-data/", exports.open_data, name="inventory_open_data"),
    path(_DECLARATIONS, holder.declarations, name="declarations"),
    path(f"{_DECLARATIONS}<int:year>/<int:version>/", holder.declaration, name="declaration"),
]
