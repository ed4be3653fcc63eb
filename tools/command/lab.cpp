#include <memory>

#include "reprove/tools/command/command.hpp"
#include "reprove/tools/command/lab/server.hpp"

namespace reprove::cli {

Subcommand lab_command() {
  const auto port = std::make_shared<std::optional<int>>();
  return {"lab",
          "Explore the solvers in a browser",
          {integer("--port",
                   fmt::format("On loopback; 0 for any. By default {}, or any if that is taken",
                               lab::usual_port),
                   *port, 0, 65535)},
          [port] {
            lab::serve(*port, [](const std::string& address) {
              fmt::print("{}\n", address);
              warn(
                  "open that address in a browser on this machine, or forward its port; Ctrl-C "
                  "stops the lab");
            });
            return 0;
          }};
}

}  // namespace reprove::cli
