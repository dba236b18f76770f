from django.urls import path

from webapp.reports import page

urlpatterns = [path("vega.js", page.vega_script, name="vega_script")]
