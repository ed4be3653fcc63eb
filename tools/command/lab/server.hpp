#pragma once

#include <functional>
#include <optional>
#include <string>

namespace reprove::lab {

/// Always the same if it is free, so that a shared address works in someone else's lab.
inline constexpr int usual_port = 8741;

/// Serves the page on loopback until the process ends. Throws Error if it cannot start.
void serve(std::optional<int> port,
           const std::function<void(const std::string& address)>& on_ready);

}  // namespace reprove::lab
