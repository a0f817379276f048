packages:
  - packages/*
onlyBuiltDependencies:
  - esbuild
overrides:
  # sax 2 needs Node 22; xml2js, a benchmark peer, accepts any version.
  sax: ^1.4.1
