#include "reprove/harness/bench/profile/call_graph.hpp"

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"

namespace reprove::bench {

void CallGraph::read(std::string_view dump) {
  std::string object;
  std::string symbol;
  std::string callee_object;
  Context* context = nullptr;
  Context* callee = nullptr;
  while (!dump.empty()) {
    std::string_view line = take_line(dump);
    if (take(line, "ob=")) {
      object = line;
    } else if (take(line, "fn=")) {
      context = &contexts_[object + "\n" += line];
      symbol = take_until(line, "'");  // its callers follow
    } else if (take(line, "cob=")) {
      callee_object = line;
    } else if (take(line, "cfn=")) {
      callee = &contexts_[(callee_object.empty() ? object : callee_object) + "\n" += line];
      callee_object.clear();
    } else if (take(line, "0x") && context != nullptr) {
      const Site& site = sites_.at(object, take_address(line), symbol);
      const double cost = std::atof(std::string(line).c_str());
      if (callee == nullptr) total_ += cost;
      (callee != nullptr ? callee->calls : costs_)[{context, &site}] += cost;
      callee = nullptr;
    }
  }
}

// A small cost follows only the costliest call, which bounds the number of stacks.
// NOLINTNEXTLINE(misc-no-recursion): no context is entered twice
void CallGraph::climb(const Position& from, double cost, std::vector<const Frame*>& stack,
                      Profile& profile) {
  constexpr std::size_t deepest = 200;
  Context& context = *from.first;
  const std::size_t depth = stack.size();
  for (const Frame& frame : *from.second) stack.push_back(&frame);
  context.is_on_stack = true;
  std::vector<std::pair<Position, double>> calls;
  double whole = 0;
  for (const auto& [caller, its_cost] : context.calls) {
    if (caller.first->is_on_stack || its_cost == 0 || depth > deepest) continue;
    calls.emplace_back(caller, its_cost);
    whole += its_cost;
  }
  if (calls.empty()) {
    profile.add(stack, cost);
  } else {
    const auto costliest = std::ranges::max(calls, {}, &std::pair<Position, double>::second).first;
    double left = cost;
    for (const auto& [caller, its_cost] : calls) {
      const double part = cost * its_cost / whole;
      if (caller == costliest || part < 1e-6 * total_) continue;
      climb(caller, part, stack, profile);
      left -= part;
    }
    climb(costliest, left, stack, profile);
  }
  context.is_on_stack = false;
  stack.resize(depth);
}

Profile CallGraph::profile() {
  sites_.find_lines(Sites::Origin::linked_address);
  Profile profile;
  std::vector<const Frame*> stack;
  for (const auto& [position, cost] : costs_) climb(position, cost, stack, profile);
  return profile;
}

}  // namespace reprove::bench
