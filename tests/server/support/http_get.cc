#include "tests/server/support/http_get.h"

#include <cmath>
#include <memory>

#include "curl/curl.h"

namespace fabsched::server {
namespace {

size_t AppendBody(char* data, size_t /*one*/, size_t size, void* text) {
  static_cast<std::string*>(text)->append(data, size);
  return size;
}

}  // namespace

HttpReply HttpGet(const std::string& address, const std::string& path) {
  const std::unique_ptr<CURL, void (*)(CURL*)> curl(curl_easy_init(), curl_easy_cleanup);
  HttpReply reply;
  curl_easy_setopt(curl.get(), CURLOPT_URL, ("http://" + address + path).c_str());
  curl_easy_setopt(curl.get(), CURLOPT_NOPROXY, "*");
  curl_easy_setopt(curl.get(), CURLOPT_WRITEFUNCTION, AppendBody);
  curl_easy_setopt(curl.get(), CURLOPT_WRITEDATA, &reply.text);
  long status = 0;  // NOLINT(google-runtime-int): libcurl's type.
  if (curl_easy_perform(curl.get()) == CURLE_OK) {
    curl_easy_getinfo(curl.get(), CURLINFO_RESPONSE_CODE, &status);
  }
  reply.status = static_cast<int>(status);
  return reply;
}

double ScrapeMetric(const std::string& address, const std::string& series) {
  const std::string text = HttpGet(address, "/metrics").text;
  const std::string start = "\n" + series + " ";
  const size_t found = text.find(start);
  return found == std::string::npos ? NAN : std::stod(text.substr(found + start.size()));
}

}  // namespace fabsched::server
