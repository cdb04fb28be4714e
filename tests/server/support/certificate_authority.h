#pragma once

#include <string>

#include "tests/server/support/scratch_folder.h"

namespace fabsched::server {

// A throw-away authority, made with the openssl command. Its files last as long as it does.
class CertificateAuthority {
 public:
  struct Files {
    std::string certificate;
    std::string key;
  };

  CertificateAuthority();

  // The path of the certificate to trust.
  std::string root() const { return folder_.path() / "root.pem"; }

  // For a server or a client on localhost or 127.0.0.1.
  Files Issue(const std::string& name) const;

 private:
  Files Make(const std::string& name, const std::string& subject, const std::string& flags) const;

  ScratchFolder folder_;
};

}  // namespace fabsched::server
