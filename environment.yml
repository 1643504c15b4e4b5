# All that the set-up would ask apt for, but TeX, for a machine where you are not root.
name: yevick
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake >=3.22
  - ninja
  - eigen >=3.4
  - libboost-devel >=1.74
  - nlohmann_json >=3.10
  - mpfr
  - muparser >=2.3
  - python 3.12.*
