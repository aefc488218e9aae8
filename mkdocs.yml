site_name: Hexapla
site_description: Align translations of one work, and see where the translators disagree.
strict: true

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

hooks:
  - scripts/manual_reference.py

# The site is read from a folder, and asks nothing of any other computer.
theme:
  name: material
  font: false
  logo: assets/icon.svg
  favicon: assets/icon.svg
  palette:
    primary: white
  features:
    - content.code.copy
    - navigation.footer
    - navigation.tabs
    - search.highlight
    - toc.integrate

plugins:
  - search
  - offline

extra:
  generator: false
  # Search needs this when there is no server. Without our copy, the theme would fetch one.
  polyfills:
    - assets/vendor/iframe-worker.js

extra_css:
  - assets/manual.css

markdown_extensions:
  - tables
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3

nav:
  - Start:
      - index.md
      - Tutorial: tutorial.md
      - gallery.md
  - Guides:
      - guides/load-translations.md
      - guides/check-an-import.md
      - guides/correct-the-alignment.md
      - guides/find-disagreement.md
      - guides/find-a-passage.md
      - guides/collate.md
      - guides/through-the-work.md
      - guides/word-by-word.md
      - guides/left-out-and-added.md
      - guides/close-or-free.md
      - guides/rhyme-and-metre.md
      - guides/who-is-close.md
      - guides/zoom.md
      - guides/word-renderings.md
      - guides/concordance.md
      - guides/names.md
      - guides/vocabulary.md
      - guides/compare-styles.md
      - guides/who-drew-on-whom.md
      - guides/periods-and-groups.md
      - guides/typical-and-unusual.md
      - guides/dashboard.md
      - guides/themes.md
      - guides/notes.md
      - guides/code-passages.md
      - guides/figure-for-a-journal.md
      - guides/tables-and-editions.md
      - guides/share-with-a-class.md
      - guides/notebook.md
  - Methods:
      - methods/variation.md
      - methods/words-and-sentences.md
      - methods/structure.md
      - methods/alignment.md
      - methods/verdicts.md
      - methods/word-links.md
      - methods/concordance.md
      - methods/names.md
      - methods/changes.md
      - methods/closeness.md
      - methods/mean-closeness.md
      - methods/sense.md
      - methods/style.md
      - methods/through-the-work.md
      - methods/collation.md
      - methods/verse.md
      - methods/borrowing.md
      - methods/thin-evidence.md
      - methods/patterns.md
      - methods/binning.md
      - methods/themes.md
      - methods/phrases-and-trends.md
      - methods/coding.md
      - benchmarks.md
      - methods/sources.md
  - Reference:
      - reference/glossary.md
      - reference/formats.md
      - reference/metadata.md
      - reference/citations.md
      - reference/queries.md
      - reference/keys.md
      - reference/tables.md
      - reference/measures.md
      - reference/views.md
      - reference/commands.md
      - reference/python.md
      - reference/limits.md
      - reference/project-file.md
  - Development:
      - development/architecture.md
      - development/plug-ins.md
      - development/testing.md
