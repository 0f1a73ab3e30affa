library_sources += files(
  'bounds.c', 'classes.c', 'clauses.c', 'cliques.c', 'coroutines.c', 'costs.c', 'decide.c',
  'hybrid.c', 'implied.c', 'interchange.c', 'presolve.c', 'pure.c', 'start.c',
)
