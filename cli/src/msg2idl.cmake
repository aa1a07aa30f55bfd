# Printed by `msg2idl cmake`.
#
# msg2idl_generate_interfaces(<target>
#   [PROSE] [UNITS strict|rosidl] [EXCLUDE <glob>...]
#   [<argument of rosidl_generate_interfaces>...])
#
# Converts the package's interface files, plain or literate, and hands the IDL to
# rosidl_generate_interfaces. A list of files is optional. Set MSG2IDL_EXECUTABLE to use a msg2idl
# that is not on PATH.

find_program(MSG2IDL_EXECUTABLE msg2idl DOC "The msg2idl command")

# Takes msg2idl's own arguments and the files out of ARGN. Sets _msg2idl_flags, _msg2idl_files,
# _msg2idl_passed and _msg2idl_install.
function(_msg2idl_read_arguments)
  set(flags "")
  set(passed "")
  set(files "")
  set(install TRUE)
  set(keyword "")
  foreach(argument IN LISTS ARGN)
    if(argument MATCHES "^(PROSE|UNITS|EXCLUDE)$")
      set(keyword "${argument}")
      if(argument MATCHES "^PROSE$")
        list(APPEND flags --prose)
      endif()
    elseif(argument MATCHES "^(DEPENDENCIES|LIBRARY_NAME|ADD_LINTER_TESTS|SKIP_[A-Z_]+)$")
      set(keyword "${argument}")
      list(APPEND passed "${argument}")
      if(argument MATCHES "^SKIP_INSTALL$")
        set(install FALSE)
      endif()
    elseif(keyword MATCHES "^UNITS$")
      list(APPEND flags "--units=${argument}")
      set(keyword "")
    elseif(keyword MATCHES "^EXCLUDE$")
      list(APPEND flags "--exclude=${argument}")
    elseif(keyword MATCHES "^(DEPENDENCIES|LIBRARY_NAME)$")
      list(APPEND passed "${argument}")
      # With the package on the search path, a misspelt type is reported here and not by the C compiler.
      if(keyword MATCHES "^DEPENDENCIES$" AND IS_DIRECTORY "${${argument}_DIR}")
        get_filename_component(share "${${argument}_DIR}/../.." ABSOLUTE)
        list(APPEND flags "--include=${share}")
      endif()
    else()
      list(APPEND files "${argument}")
      # ROS takes a file as a relative path, or as an absolute folder, a colon and a relative path.
      string(REGEX REPLACE "(..):([^:]*)$" "\\1/\\2" path "${argument}")
      get_filename_component(path "${path}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_SOURCE_DIR}")
      file(RELATIVE_PATH path "${CMAKE_CURRENT_SOURCE_DIR}" "${path}")
      list(APPEND flags "--listed=${path}")
    endif()
  endforeach()
  set(_msg2idl_flags "${flags}" PARENT_SCOPE)
  set(_msg2idl_files "${files}" PARENT_SCOPE)
  set(_msg2idl_passed "${passed}" PARENT_SCOPE)
  set(_msg2idl_install ${install} PARENT_SCOPE)
endfunction()

# Has the build run CMake again when a file is edited, added or removed. `inputs` are the files and
# folders that msg2idl read.
function(_msg2idl_watch inputs)
  set(folders "")
  foreach(kind msg srv action)
    list(APPEND folders "${CMAKE_CURRENT_SOURCE_DIR}/${kind}")
  endforeach()
  foreach(input IN LISTS inputs)
    if(IS_DIRECTORY "${input}")
      list(APPEND folders "${input}")
    else()
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${input}")
    endif()
  endforeach()
  list(REMOVE_DUPLICATES folders)
  foreach(folder IN LISTS folders)
    string(REGEX REPLACE "([][*?])" "[\\1]" folder "${folder}")
    foreach(extension msg srv action md rst idl)
      file(GLOB_RECURSE unused FOLLOW_SYMLINKS CONFIGURE_DEPENDS "${folder}/*.${extension}")
    endforeach()
  endforeach()
endfunction()

# Converts, and installs the plain definitions. Sets _msg2idl_tuples and _msg2idl_installed.
function(_msg2idl_convert)
  if(NOT MSG2IDL_EXECUTABLE)
    message(FATAL_ERROR "msg2idl was not found: put it on PATH, or set MSG2IDL_EXECUTABLE")
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${MSG2IDL_EXECUTABLE}")
  set(out "${CMAKE_CURRENT_BINARY_DIR}/msg2idl")
  execute_process(
    COMMAND "${MSG2IDL_EXECUTABLE}" convert "${CMAKE_CURRENT_SOURCE_DIR}"
      --package "${PROJECT_NAME}" --out "${out}" --portable --list --list-inputs ${_msg2idl_flags}
    RESULT_VARIABLE status OUTPUT_VARIABLE rows ERROR_VARIABLE diagnostics
    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_STRIP_TRAILING_WHITESPACE ENCODING UTF-8)
  # With a mode, message() would reflow the lines and move the carets.
  if(NOT diagnostics STREQUAL "")
    message("${diagnostics}")
  endif()
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "msg2idl could not convert the interfaces of ${PROJECT_NAME}")
  endif()

  set(tuples "")
  set(installed "")
  set(inputs "")
  set(types "")
  string(REPLACE "\n" ";" rows "${rows}")
  foreach(row IN LISTS rows)
    if(NOT row MATCHES "[\t;]" AND EXISTS "${row}")
      list(APPEND inputs "${row}")
      continue()
    endif()
    if(NOT row MATCHES "^[^\t]*[/\\](msg|srv|action)[/\\]([A-Za-z0-9_]+)\\.idl\t[^\t]*\t?(.*)$")
      message(FATAL_ERROR "CMake cannot handle a path with a semicolon or a lone bracket: ${row}")
    endif()
    set(kind "${CMAKE_MATCH_1}")
    set(name "${CMAKE_MATCH_2}")
    set(plain "${CMAKE_MATCH_3}")
    # A package inside an interface folder is built on its own.
    if(NOT row MATCHES "^[^\t]*[/\\]${PROJECT_NAME}[/\\]${kind}[/\\]${name}\\.idl\t")
      continue()
    endif()
    list(APPEND tuples "${out}/${PROJECT_NAME}:${kind}/${name}.idl")
    list(APPEND types "${kind}/${name}")
    if(_msg2idl_install AND NOT plain STREQUAL "")
      install(FILES "${plain}" DESTINATION "share/${PROJECT_NAME}/${kind}")
      list(APPEND installed "${kind}/${name}.${kind}")
    endif()
  endforeach()
  _msg2idl_watch("${inputs}")

  # A listed file that was not converted, as an excluded one is not, is left to ROS.
  string(TOLOWER "${types}" types)
  foreach(file IN LISTS _msg2idl_files)
    string(REGEX REPLACE "\\.(md|rst)$" "" type "${file}")
    if(type MATCHES "(msg|srv|action)/([^/]+)\\.idl$")
      set(type "${CMAKE_MATCH_1}/${CMAKE_MATCH_2}")
    elseif(type MATCHES "([^/:]+)\\.(msg|srv|action)$")
      set(type "${CMAKE_MATCH_2}/${CMAKE_MATCH_1}")
    endif()
    string(TOLOWER "${type}" type)
    string(REPLACE "_" "" camel "${type}")
    if(NOT type IN_LIST types AND NOT camel IN_LIST types)
      list(APPEND tuples "${file}")
    endif()
  endforeach()
  set(_msg2idl_tuples "${tuples}" PARENT_SCOPE)
  set(_msg2idl_installed "${installed}" PARENT_SCOPE)
endfunction()

# Adds the plain definitions to the package's entry in the ament index, which `ros2 interface`
# reads. rosidl_generate_interfaces has registered the entry, and that can be done only once.
function(_msg2idl_register)
  string(CONFIGURE [=[
    set(entry "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/share/ament_index/resource_index/rosidl_interfaces/@PROJECT_NAME@")
    file(STRINGS "${entry}" lines)
    list(APPEND lines @_msg2idl_installed@)
    list(REMOVE_DUPLICATES lines)
    list(SORT lines)
    string(REPLACE ";" "\n" lines "${lines}")
    # Under --symlink-install the entry is a link into the build folder.
    file(REMOVE "${entry}")
    file(WRITE "${entry}" "${lines}")
  ]=] code @ONLY)
  # Under --symlink-install, ament's install() would cut the code at its first semicolon.
  set(script "${CMAKE_CURRENT_BINARY_DIR}/msg2idl_register.cmake")
  file(WRITE "${script}" "${code}")
  install(SCRIPT "${script}")
endfunction()

# A macro, because rosidl_generate_interfaces sets variables that ament_package reads.
macro(msg2idl_generate_interfaces target)
  _msg2idl_read_arguments(${ARGN})
  _msg2idl_convert()
  rosidl_generate_interfaces(${target} ${_msg2idl_tuples} ${_msg2idl_passed})
  if(_msg2idl_installed)
    list(APPEND _rosidl_cmake_INTERFACE_FILES ${_msg2idl_installed})
    _msg2idl_register()
  endif()
endmacro()
