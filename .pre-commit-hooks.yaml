- id: msg2idl-sync
  name: msg2idl sync
  description: Writes the plain copy beside each literate ROS 2 interface file.
  entry: msg2idl sync --exit-code --hook
  language: python
  files: '\.(msg|srv|action)(\.(md|rst))?$|(^|/)(package\.xml|CMakeLists\.txt|Cargo\.toml)$'
  # pre-commit passes no deleted file, so the hook asks git for those.
  always_run: true
  require_serial: true
- id: msg2idl-check
  name: msg2idl check
  description: Validates ROS 2 interface files, plain or literate.
  entry: msg2idl check --hook
  language: python
  files: '(?i)\.(msg|srv|action)(\.(md|rst))?$|(^|/)(msg|srv|action)/.*\.(idl|md|rst)$|(^|/)(package\.xml|CMakeLists\.txt|Cargo\.toml)$'
  require_serial: true
