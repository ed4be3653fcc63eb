// Which of a panel's columns of orders can be judged, and by which interpretation.
#pragma once

#include "reprove/harness/analysis/printed/search.hpp"

namespace reprove::printed {

struct Hearing {
  Panel panel;
  std::vector<Fit> judged;
  Strings doubts;            ///< why some orders are not
  std::size_t unjudged = 0;  ///< how many
};

Hearing hear(const Panel& panel, std::vector<Question> questions);

/// Of every column that may hold orders.
Hearing hear(Panel panel);

}  // namespace reprove::printed
