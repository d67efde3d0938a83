graph [
  node [ id 0 element "C" ]
  node [ id 1 element "C" ]
  node [ id 2 element "O" ]
  edge [ source 0 target 1 bond "single" ]
  edge [ source 1 target 2 bond "double" ]
]
