library_sources += files(
  'bindings.c', 'conflict_graph.c', 'decoders.c', 'listing.c', 'process.c', 'program.c', 'recipe.c',
  'recognize.c', 'solver_file.c', 'solver_names.c', 'source.c', 'survey.c', 'user_model.c',
  'export/flat.c', 'export/latex.c', 'export/lp.c', 'export/mathprog.c', 'export/mps.c',
  'mathprog/ampl.c', 'mathprog/blame.c', 'mathprog/compose.c', 'mathprog/given.c',
  'mathprog/inspect.c', 'mathprog/mathprog.c', 'mathprog/outline.c', 'mathprog/tokens.c',
  'python/python.c',
  'translator/child.c', 'translator/translator.c',
)
subdir('python')
