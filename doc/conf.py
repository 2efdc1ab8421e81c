"""Sphinx settings of the manual. It builds with no network, so it has no MathJax."""

project = "uav-mec"
copyright = "the uav-mec maintainers"
root_doc = "uav-mec"
extensions = ["sphinx.ext.graphviz"]
graphviz_output_format = "svg"
highlight_language = "text"
html_theme = "alabaster"
html_theme_options = {"page_width": "min(1150px, 100%)", "body_max_width": "none"}
