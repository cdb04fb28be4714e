#pragma once

#include <string>

namespace fabsched::server {

struct HttpReply {
  int status = 0;  // 0 if nothing answered.
  std::string text;
};

HttpReply HttpGet(const std::string& address, const std::string& path);

// The current value of a series such as `name{label="value"}`, or NaN if there is none.
double ScrapeMetric(const std::string& address, const std::string& series);

}  // namespace fabsched::server
