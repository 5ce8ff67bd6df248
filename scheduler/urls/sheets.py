from django.urls import path

from scheduler.views.sheets import exports, imports

organization_patterns = [
    path("import/", imports.import_page, name="import"),
    path("import/<slug:kind>-template.<slug:file_format>", imports.template, name="import-template"),
    path("export/", exports.export_page, name="export"),
]
