title: Harbour notes
description: Notes on bread, walks and tides.
author: Harbour notes
url: https://example.org/notes
permalink: posts/:title/
public_dir: dist
theme: next
feed:
  type: rss2
  path: rss.xml
  content: false
