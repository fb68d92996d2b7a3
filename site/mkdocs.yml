# `beltbook build` supplies docs_dir, site_dir and nav. There are no hooks, web fonts or repository
# links: pages are generated beforehand, and the site makes no outside request.
site_name: Beltbook
site_description: The cross-vendor reference for polyurethane timing belts
use_directory_urls: false
strict: true

validation:
  links:
    anchors: warn
    absolute_links: warn
    unrecognized_links: warn

exclude_docs: |
  *.map
  /sitemap.xml
  /assets/javascripts/lunr/
  /assets/images/favicon.png

theme:
  name: material
  custom_dir: theme
  font: false
  favicon: assets/logo.svg
  features:
    - navigation.tabs
    - navigation.tabs.sticky
    - navigation.sections
    - navigation.prune
  palette: { scheme: default, primary: custom, accent: custom }

plugins:
  - search:
      # T2.5 is one word, and AT is not a stop word.
      separator: '[\s\-,:;!?()\[\]"/]+|\.(?!\d)'
      pipeline: []

markdown_extensions:
  - attr_list

extra_css:
  - assets/theme.css
  - assets/tables.css
  - assets/pages.css

extra_javascript:
  - data/site.js
  - assets/core.js
  - assets/trace.js
