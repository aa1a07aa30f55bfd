// Fast CDR, called through ROS's generated C++ type support as rmw_fastrtps_cpp calls it.

#include <fastcdr/Cdr.h>

#include <nav_msgs/msg/detail/path__rosidl_typesupport_fastrtps_cpp.hpp>
#include <sensor_msgs/msg/detail/image__rosidl_typesupport_fastrtps_cpp.hpp>
#include <sensor_msgs/msg/detail/imu__rosidl_typesupport_fastrtps_cpp.hpp>
#include <sensor_msgs/msg/detail/laser_scan__rosidl_typesupport_fastrtps_cpp.hpp>

namespace {

using eprosima::fastcdr::Cdr;
using eprosima::fastcdr::FastBuffer;
using nav_msgs::msg::typesupport_fastrtps_cpp::cdr_deserialize;
using nav_msgs::msg::typesupport_fastrtps_cpp::cdr_serialize;
using sensor_msgs::msg::typesupport_fastrtps_cpp::cdr_deserialize;
using sensor_msgs::msg::typesupport_fastrtps_cpp::cdr_serialize;

enum Step { Write, ReadNew, ReadKept };

// Writes the kept message, or reads. Returns how many bytes that took.
template <typename Message>
size_t run(Step step, char* bytes, size_t length) {
  static Message kept;
  FastBuffer buffer(bytes, length);
  Cdr cdr(buffer, Cdr::DEFAULT_ENDIAN, eprosima::fastcdr::XCDRv1);
  cdr.set_encoding_flag(eprosima::fastcdr::PLAIN_CDR);
  if (step == Write) {
    cdr.serialize_encapsulation();
    cdr_serialize(kept, cdr);
  } else if (step == ReadKept) {
    cdr.read_encapsulation();
    cdr_deserialize(cdr, kept);
  } else {
    Message message;
    cdr.read_encapsulation();
    cdr_deserialize(cdr, message);
  }
  return cdr.get_serialized_data_length();
}

}  // namespace

extern "C" size_t fast_cdr(int type, Step step, char* bytes, size_t length) {
  using namespace sensor_msgs::msg;
  static constexpr decltype(&run<Imu>) runs[] = {run<Imu>, run<LaserScan>, run<nav_msgs::msg::Path>, run<Image>};
  return runs[type](step, bytes, length);
}
