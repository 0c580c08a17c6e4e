- id: enface
  name: enface
  description: Check every translation that enface.toml names against its source
  entry: enface check --min-severity warning
  language: python
  additional_dependencies: [".[pdf]"]
  # An edited source can put an untouched translation out of date, so the whole project is checked.
  pass_filenames: false
  files: (?i)\.(md|markdown|mdown|mkd|mdx|rst|rest|adoc|asciidoc|asc|ipynb|json|arb|yml|yaml|properties|xml|strings|txt|text|html|htm|xhtml|docx|pptx|xlsx|odt|idml|epub|pdf|srt|vtt|ass|ssa|sbv|csv|tsv|tbx|tmx|xlf|xliff|sdlxliff|mqxliff|mxliff|po|ts|enface\.jsonl)$|(^|/)enface\.toml$
