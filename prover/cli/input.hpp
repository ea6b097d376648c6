// Reading what the user names, and saying where it is wrong.
#pragma once

#include <functional>

#include "common/certificate.hpp"
#include "prover/cli/cli.hpp"

namespace stabcert {

// FILE:LINE:COLUMN, or FILE alone for no place.
std::string location(const std::string& path, Place place);

// An error that knows its file: what() is the whole message, from `FILE:LINE:COLUMN: error:` on.
class Diagnostic : public std::runtime_error {
 public:
  // `bytes` is the text that the error's place refers to, or empty.
  Diagnostic(const std::string& path, std::string_view bytes, const Error& error);
  [[nodiscard]] const Error& error() const { return error_; }

 private:
  Error error_;
};

std::string read_input(const std::string& path);

// Reads a certificate and hands it to `use`. An Error, also one from `use`, becomes a Diagnostic.
void with_certificate(const std::string& path, const std::function<void(Certificate&)>& use);

// The value of each parameter. Throws Error if one is missing, unknown or negative.
std::vector<Integer> parameter_values(const Schema& schema, const InstanceOptions& instance);

}  // namespace stabcert
