project('chilab', 'c', 'cpp',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
sample_dir = get_option('datadir') / 'chilab'

add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla', '-Wno-format-truncation',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

configure_file(output: 'config.h', configuration: {
  'CHILAB_VERSION': '"@0@"'.format(meson.project_version()),
  'CHILAB_SAMPLES': '"@0@"'.format(get_option('prefix') / sample_dir),
})
config_include = include_directories('.')

# Lets the program find its samples before it is installed.
run_command('ln', '-sfn', meson.project_source_root() / 'samples',
  meson.project_build_root() / 'chilab-samples', check: true)

subdir('src')
subdir('ui')
subdir('samples')
subdir('docs')
subdir('tests')
