# conda env create && conda activate lumino-tictactoe && python3 run.py
name: lumino-tictactoe
channels:
  - conda-forge
dependencies:
  - python>=3.10
  - nodejs>=20.19
  - pip
  - tornado>=6.5.2
  - platformdirs>=4.2
  - ifaddr>=0.2
  - pip:
      - uvloop>=0.21; sys_platform != 'win32'
