// Every test that a certificate can fail is a call of `require`.
#pragma once

#include <string>
#include <type_traits>

#include "common/error.hpp"
#include "common/messages/text.hpp"

namespace stabcert {

// The complaint is a text, or a function that makes one, which is called only on failure.
template <typename Failure = Error, typename Complaint>
void require(bool holds, const Complaint& complaint) {
  if (!holds) [[unlikely]] {
    if constexpr (std::is_invocable_v<Complaint>) {
      throw Failure(complaint());
    } else {
      throw Failure(complaint);
    }
  }
}

// Runs `action`, and puts `context()` in front of any complaint.
template <typename Context, typename Action>
void within(const Context& context, const Action& action) {
  try {
    action();
  } catch (const LimitReached& limit) {
    throw LimitReached(context() + ": " + limit.what());
  } catch (const Error& error) {
    throw Error(context() + ": " + error.what());
  }
}

}  // namespace stabcert
