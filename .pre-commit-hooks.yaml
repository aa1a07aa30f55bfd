- id: msg2idl-check
  name: msg2idl check
  description: Validates ROS 2 interface files, plain or literate. It needs `msg2idl` on PATH.
  entry: msg2idl check
  language: system
  files: '(?i)\.(msg|srv|action)(\.(md|rst))?$|(^|/)(msg|srv|action)/.*\.(idl|md|rst)$'
  require_serial: true
