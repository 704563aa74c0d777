// What the checker tells an observer of how it accepted a step.
#include <gmock/gmock.h>

#include <filesystem>

#include "certs/checker/cells.hpp"
#include "certs/checker/certificate.hpp"
#include "tests/support/scripts.hpp"
#include "tests/support/steps.hpp"

namespace realcert::testing {
namespace {

using checker::Finding;
using checker::Property;
using enum Property::Kind;

const std::vector<std::string> kLabels = {"point",  "delineable", "resultant", "lowest",
                                          "chain",  "bound",      "vanishing", "section",
                                          "sector", "product",    "order",     "excluded"};

std::string label(const Property& property) {
  return kLabels.at(static_cast<std::size_t>(property.kind));
}

std::string outline(const checker::Properties& properties) {
  std::string text;
  for (const Property* property : properties) {
    text += (text.empty() ? "" : " ") + label(*property);
    if (!property->premises.empty()) text += "(" + outline(property->premises) + ")";
  }
  return text;
}

void observe(const std::string& certificate, const checker::Observer& observer) {
  checker::Terms terms;
  std::istringstream in(certificate);
  check_certificate(in, terms, nullptr, observer);
}

TEST(Derivation, OfACoverGoesDownToItsProjection) {
  std::string seen;
  observe(assemble(R"(
      roots {x} @x : -1 0 1
      roots {x*y^2 + 1} @y @x 1 : 0
      discriminant @y {x*y^2 + 1} : {x}
      c = cell 0 @x 1 : {x}> ( -oo {x}#1 ] in ( {x}#1 oo ) :
      cover -{x}> -{x*y^2 + 1}< : @c @y : {x*y^2 + 1}< ( -oo oo ) :)"),
          [&](const Finding& finding) {
            if (finding.step.name == "cover") seen = outline(finding.derivation);
          });
  // The leading coefficient and the discriminant are both x, which is positive above its root.
  EXPECT_EQ(seen, "excluded(sector(delineable(sector(point chain(point)))))");
}

/// Holds a derivation to the soundness page: each property has the premises that its label needs.
class Referee {
 public:
  explicit Referee(const Finding& finding) : facts_(finding.facts) {}

  void examine(const Property& claim) {
    if (!examined_.insert(&claim).second) return;
    for (const Property* premise : claim.premises) examine(*premise);
    EXPECT_TRUE(is_justified(claim)) << outline({&claim});
    labels.insert(label(claim));
  }

  std::set<std::string> labels;

 private:
  static bool has(const Property& claim, const auto& test) {
    return std::ranges::any_of(claim.premises, [&](const Property* each) { return test(*each); });
  }
  static bool delineates(const Property& claim, checker::PolynomialId p) {
    return has(claim, [&](const Property& each) {
      return each.kind <= kDelineable && each.p == p && each.base == claim.base;
    });
  }
  static bool links(const Property& claim, checker::PolynomialId p, checker::PolynomialId q) {
    return has(claim, [&](const Property& each) {
      return each.kind == kResultant && std::minmax(each.p, each.q) == std::minmax(p, q);
    });
  }
  static bool fixes_sign(const Property& claim, checker::PolynomialId p) {
    return has(claim, [&](const Property& each) {
      return each.kind >= kBound && each.kind <= kProduct && each.p == p;
    });
  }
  static bool fixes_orders(const Property& claim, const checker::Factors* factors) {
    return factors != nullptr && std::ranges::all_of(*factors, [&](const auto& power) {
             return has(claim, [&](const Property& each) {
               return each.p == power.first && (each.kind == kOrder || each.sign != 0);
             });
           });
  }
  static bool is_chain(const Property& claim) {
    const auto& roots = claim.roots;
    for (std::size_t i = 0; i < roots.size(); ++i) {
      const checker::PolynomialId p = roots[i].polynomial;
      const checker::PolynomialId before = i == 0 ? p : roots[i - 1].polynomial;
      if (!delineates(claim, p) || (before != p && !links(claim, before, p))) return false;
    }
    return roots.size() > 1;
  }
  static bool has_lowest(const Property& claim) {
    return has(claim, [&](const Property& each) {
      return each.kind == kLowest && (each.p == claim.p || each.q == claim.p);
    });
  }
  bool is_lowest(const Property& claim) const {
    const checker::LowestTerms& fact = facts_.lowest(claim.p, claim.q, claim.x).at(claim.degrees);
    const auto has_sign = [&](checker::PolynomialId p) {
      return p == checker::kOne || fixes_sign(claim, p);
    };
    return std::ranges::all_of(fact.zero, has_sign) && has_sign(fact.nonzero);
  }
  bool is_delineable(const Property& claim) const {
    const std::vector<checker::Scaled>& coefficients = facts_.coefficients(claim.p, claim.x);
    const checker::PolynomialId leading = coefficients.back().primitive;
    if (leading != checker::kOne && !fixes_sign(claim, leading)) return false;
    const bool drops =
        has(claim, [&](const Property& each) { return each.p == leading && each.sign == 0; });
    return drops || coefficients.size() <= 2 || has_lowest(claim) ||
           fixes_orders(claim, facts_.discriminant(claim.p, claim.x));
  }
  bool is_pinned(const Property& claim, checker::PolynomialId p) const {
    std::set<checker::Variable> left = facts_.variables(p);
    for (const checker::Cell* cell = claim.base; cell != nullptr; cell = cell->stack.base) {
      if (cell->pinned) left.erase(cell->stack.x);
    }
    return left == std::set{claim.x};
  }
  bool is_justified(const Property& claim) const {
    const checker::PolynomialId bound =
        claim.piece.lower.value_or(checker::IndexedRoot()).polynomial;
    const auto has_sign = [&](const auto& power) { return fixes_sign(claim, power.first); };
    switch (claim.kind) {
      case kPoint: return is_pinned(claim, claim.p);
      case kDelineable: return is_delineable(claim);
      case kResultant:
        return (is_pinned(claim, claim.p) && is_pinned(claim, claim.q)) || has_lowest(claim) ||
               fixes_orders(claim, facts_.resultant(claim.p, claim.q, claim.x));
      case kLowest: return is_lowest(claim);
      case kChain: return is_chain(claim);
      case kBound: return claim.piece.is_section() && bound == claim.p;
      case kSection: return delineates(claim, bound) && links(claim, bound, claim.p);
      case kVanishing:
      case kSector: return delineates(claim, claim.p);
      case kProduct:
        return claim.sign == 0 ? claim.premises.size() == 1 && claim.premises[0]->sign == 0
                               : std::ranges::all_of(facts_.factors(claim.p), has_sign);
      case kOrder: return fixes_sign(claim, claim.p) && delineates(claim, claim.p);
      case kExcluded: return !claim.premises.empty();
    }
    return false;
  }

  checker::Facts& facts_;
  std::set<const Property*> examined_;
};

TEST(Derivation, GivesEachPropertyThePremisesThatItNeeds) {
  std::vector<std::string> certificates{assemble(R"(
      roots {x} @x : -1 0 1
      roots {x*y} @y @x 0 : 0
      c = cell 0 @x 0 : {x}= ( -oo {x}#1 ) in [ {x}#1 {x}#1 ] {x}= ( {x}#1 oo ) :
      cover -{x}= {x*y}= : @c @y : -{x*y}= ( -oo oo ) :)")};
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(REALCERT_SOURCE_DIR "/tests/certs")) {
    if (entry.path().extension() == ".cert") certificates.push_back(read_file(entry.path()));
  }
  for (unsigned seed = 0; seed < 300; ++seed)
    certificates.push_back(run_script(random_script(seed), with_strategy("mcsat")).certificate);
  certificates.push_back(
      run_prove("exists x. x^3 + p*x + q = 0", with_strategy("replayable")).certificate);
  std::set<std::string> labels;
  const auto examine = [&](const Finding& finding) {
    Referee referee(finding);
    for (const Property* property : finding.derivation) referee.examine(*property);
    labels.merge(referee.labels);
    const auto* cover = finding.step.as<checker::rule::Cover>();
    if (cover == nullptr) return;
    EXPECT_GE(std::ranges::count(finding.derivation, kExcluded, &Property::kind),
              std::ssize(cover->line.pieces));
  };
  for (const std::string& certificate : certificates) observe(certificate, examine);
  EXPECT_THAT(labels, ::testing::UnorderedElementsAreArray(kLabels));
}

}  // namespace
}  // namespace realcert::testing
