math = cc.find_library('m')

boxqp_global = executable('boxqp-global', 'cxx/boxqp_global.cpp', dependencies: sgcut_dep)
box_model_headers = include_directories('cxx')

# These check their own answers.
examples = [
  executable('custom-gauge', 'c/custom_gauge.c', dependencies: [sgcut_dep, math]),
  executable('branch-and-cut', 'c/branch_and_cut.c', dependencies: [sgcut_dep, glpk, math]),
]
if not is_disabler(sgcut_fortran_dep)
  traps = meson.get_compiler('fortran').get_supported_arguments('-ffpe-trap=invalid,zero,overflow')
  examples += executable('bound-and-cut', 'fortran/bound_and_cut.f90', fortran_args: traps, dependencies: sgcut_fortran_dep)
endif
