"""What can be wrong with a GIS or CAD file."""

from assessments.services.text import gettext_noop as _

MESSAGES = {
    # The file.
    "gis_unknown_format": _("This is not a GeoJSON, Shapefile, GeoPackage, KML, KMZ or DXF file."),
    "gis_nothing_to_read": _(
        "No GeoJSON, Shapefile, GeoPackage, KML or DXF file was found inside."
    ),
    "gis_dwg": _("A DWG cannot be read. In the CAD program, save the drawing as DXF."),
    "gis_binary_dxf": _("This DXF is binary. In the CAD program, save it as an ASCII DXF."),
    "gis_lone_part": _(
        "This is only one part of a Shapefile: its {missing} files are missing. "
        "Select them all together, or upload them in a zip."
    ),
    "gis_no_shp": _("The Shapefile lacks its .shp file, which holds the shapes."),
    "gis_table_differs": _(
        "The .dbf table is cut short, or belongs to another Shapefile. Export the layer again."
    ),
    "gis_not_geojson": _("This JSON is not GeoJSON: it has no features and no geometry."),
    "gis_bad_xml": _("The XML is not valid."),
    "gis_xml_entities": _("The file has XML declarations of its own, which a KML may not have."),
    "gis_bad_group": _("A DXF group code is expected instead of “{value}”."),
    "gis_block_loop": _("The block “{value}” contains itself, or is nested too deeply."),
    "gis_cut_short": _("The file breaks off here. Copy or export it again."),
    "gis_damaged": _("The file is damaged, and cannot be read. Export it again."),
    "gis_too_complex": _(
        "The file is too complex to read, or is damaged. Export only the layers that are needed."
    ),
    # Its shapes.
    "gis_bad_geometry": _("The geometry is not a well-formed point, line or polygon."),
    "gis_bad_number": _("“{value}” is not a valid coordinate or number."),
    "gis_bad_position": _(
        "“{value}” is not a position. Longitude and latitude are expected, such as 11.25,43.77."
    ),
    "gis_no_shapes": _("The file holds no point, line or polygon."),
    "gis_only_references": _(
        "The file holds only links or views, which are never opened. Export the shapes themselves."
    ),
    "gis_too_many_vertices": _(
        "The file has more than {limit} vertices. Export only the layers that are needed."
    ),
    "gis_too_many_shapes": _(
        "Every layer has more than {limit} shapes. Export only those around the site."
    ),
    # The import and the export.
    "gis_no_reading": _(
        "No usual coordinate system puts these shapes in Italy (x {x}, y {y}). Georeference the "
        "drawing in metres, or export it with its coordinate system."
    ),
    "gis_nothing_drawn": _("Nothing is drawn yet, so there is nothing to export."),
    "gis_local_export": _(
        "GeoJSON needs longitude and latitude, and this drawing is in local coordinates. "
        "Export a GeoPackage instead."
    ),
}
