// Only the page that we served may drive the lab. The Host header stops a foreign name that
// resolves to loopback, Origin stops other pages, and the token stops other users of the machine.
#include "reprove/tools/command/lab/server.hpp"

#include <httplib.h>

#include <cstdlib>
#include <random>

#include "lab_page.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/files.hpp"
#include "reprove/tools/command/installation.hpp"
#include "reprove/tools/command/lab/api.hpp"

namespace reprove::lab {
namespace {

using httplib::Request;
using httplib::Response;

constexpr std::size_t largest_request = 16384;

std::string new_token() {
  std::random_device random;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(), random());
}

// In a time that does not tell how much of it was right.
bool is_same_secret(const std::string& a, const std::string& b) {
  int difference = a.size() == b.size() ? 0 : 1;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) difference |= a[i] ^ b[i];
  return difference == 0;
}

std::map<std::string, std::string> page_files() {
  const Path chart_js = cli::installed_data("chart.min.js");
  if (!std::filesystem::exists(chart_js))
    throw Error("the lab needs Chart.js 3 at {} (Debian: libjs-chart.js)", chart_js.string());
  std::map<std::string, std::string> files{{"/chart.min.js", read_file(chart_js)},
                                           {"/parameters.js", parameters_module()}};
  for (const auto& [name, text] : lab_page)
    files[name == "index.html" ? "/" : "/" + std::string(name)] = text;
  return files;
}

const char* type_of(const std::string& path) {
  if (path.ends_with(".js")) return "text/javascript; charset=utf-8";
  return path.ends_with(".css") ? "text/css; charset=utf-8" : "text/html; charset=utf-8";
}

// With any port, since a forwarded one need not have the number of ours.
bool is_loopback(const std::string& host) {
  const std::size_t colon = host.find_last_not_of("0123456789");
  const std::string name = colon < host.size() && host[colon] == ':' ? host.substr(0, colon) : host;
  return name == "127.0.0.1" || name == "localhost" || name == "[::1]";
}

std::optional<Reply> refusal(const Request& request, const std::string& token) {
  const std::string host = request.get_header_value("Host");
  if (!is_loopback(host)) return failure(403, "the lab answers only to 127.0.0.1 or localhost");
  if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host)
    return failure(403, "the lab answers only to its own page");
  if (request.method == "GET") return std::nullopt;
  if (request.method != "POST") return failure(405, "the lab takes only GET and POST");
  if (!is_same_secret(request.get_header_value("X-Reprove-Token"), token))
    return failure(
        403,
        "this page lacks the key of the running lab; open the address that `reprove lab` printed");

  // httplib's own limit covers neither a chunked body nor a compressed one.
  if (!request.has_header("Content-Length") || request.has_header("Transfer-Encoding") ||
      request.has_header("Content-Encoding"))
    return failure(411, "a request must state its length, and be sent as it is");
  if (std::strtoull(request.get_header_value("Content-Length").c_str(), nullptr, 10) >
      largest_request)
    return failure(413, fmt::format("a request may have {} bytes at most", largest_request));
  return std::nullopt;
}

void send(const Reply& reply, Response& response) {
  response.status = reply.status;
  response.set_content(reply.body, "application/json");
}

int bind_to_loopback(httplib::Server& server, std::optional<int> port) {
  // httplib's default would let another process listen on the same port.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  const int wanted = port.value_or(usual_port);
  if (wanted != 0 && server.bind_to_port("127.0.0.1", wanted)) return wanted;
  const int any = port.value_or(0) == 0 ? server.bind_to_any_port("127.0.0.1") : -1;
  if (any < 0) throw Error("cannot listen on 127.0.0.1:{}; --port 0 takes any free port", wanted);
  return any;
}

}  // namespace

void serve(std::optional<int> port, const std::function<void(const std::string&)>& on_ready) {
  const std::map<std::string, std::string> files = page_files();
  const std::string token = new_token();
  Api api;
  httplib::Server server;
  const int bound = bind_to_loopback(server, port);
  server.set_keep_alive_max_count(1);  // so that a refused body is never read as the next request
  server.set_tcp_nodelay(true);
  server.set_default_headers({{"Content-Security-Policy",
                               "default-src 'self'; img-src data:; base-uri 'none'; form-action "
                               "'none'; frame-ancestors 'none'"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"Referrer-Policy", "same-origin"},
                              {"Cache-Control", "no-store"}});
  server.set_pre_routing_handler([&](const Request& request, Response& response) {
    // Over loopback, compressing an answer takes far longer than sending it. Nor do we send parts.
    const_cast<Request&>(request).headers.erase("Accept-Encoding");
    const_cast<Request&>(request).ranges.clear();
    if (const std::optional<Reply> refused = refusal(request, token)) {
      send(*refused, response);
    } else if (request.method == "POST" && request.path == "/api") {
      return httplib::Server::HandlerResponse::Unhandled;
    } else if (const auto file = files.find(request.path); file != files.end()) {
      response.set_content(file->second, type_of(file->first));
    } else {
      send(failure(404, "the lab has no such page"), response);
    }
    return httplib::Server::HandlerResponse::Handled;
  });
  server.Post("/api", [&](const Request& request, Response& response) {
    send(api.answer(request.body), response);
  });
  on_ready(fmt::format("http://127.0.0.1:{}/?token={}", bound, token));
  if (!server.listen_after_bind()) throw Error("the lab stopped listening");
}

}  // namespace reprove::lab
