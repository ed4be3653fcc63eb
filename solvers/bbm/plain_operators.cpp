#include <optional>

#include "reprove/solvers/bbm/gradients.hpp"
#include "reprove/solvers/bbm/operators.hpp"

namespace reprove::bbm {
namespace {

class PlainOperators final : public Operators {
 public:
  explicit PlainOperators(const Space& space)
      : space_(space), K_(factored(Gram::A_plus_E, space)) {}

  [[nodiscard]] Vector arranged(const Vector& u) const override { return u; }
  [[nodiscard]] Vector coefficients(const Vector& u) const override { return u; }

  void update() override { refactor(Gram::A_plus_E, space_, K_); }

  double H1(const Vector& u) override { return bbm::H1(space_.function(u)); }
  double H2(const Vector& u) override { return bbm::H2(space_.function(u)); }
  void apply_G1(const Vector& u, const Vector& z, Vector& out) override {
    bbm::apply_G1(space_, u, z, out);
  }
  void apply_G2(const Vector& y, Vector& out) override { bbm::apply_G2(space_, y, out); }
  void H2_gradient(const Vector& a, const Vector& b, Vector& out) override {
    bbm::H2_gradient(space_, a, b, out);
  }
  void solve_K(Vector& right_side) override { K_.solve(right_side); }

  void factor_A() override {
    if (!A_) A_.emplace(space_.mesh().elements(), space_.stride(), 4);
    refactor(Gram::A, space_, *A_);
  }
  void solve_A(Vector& right_side) override { A_.value().solve(right_side); }

 private:
  const Space& space_;
  BandSolver K_;
  std::optional<BandSolver> A_;
};

}  // namespace

std::unique_ptr<Operators> plain_operators(const Space& space) {
  return std::make_unique<PlainOperators>(space);
}

}  // namespace reprove::bbm
