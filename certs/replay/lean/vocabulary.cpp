#include "certs/replay/lean/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <stdexcept>

namespace realcert::replay::lean {
namespace {

struct Phrase {
  std::string_view purpose;
  std::string_view text;
};

// A rule takes its premises, and then the terms for its variables. Those that are missing are
// linear, or serve only open CAD.
constexpr auto kPhrases = std::to_array<Phrase>({
    {"truth", "trivial"},
    {"absurd", "absurd $1 $2"},
    {"both", "And.intro $1 $2"},
    {"left", "$1.1"},
    {"right", "$1.2"},
    {"neither", "not_or.mpr (And.intro $1 $2)"},
    {"nor_left", "(not_or.mp $1).1"},
    {"nor_right", "(not_or.mp $1).2"},
    {"apply", "$1 $2"},
    {"counterexample", "Classical.not_imp.mpr (And.intro $1 $2)"},
    {"antecedent", "(Classical.not_imp.mp $1).1"},
    {"consequent", "(Classical.not_imp.mp $1).2"},
    {"iff", "Iff.intro $1 $2"},
    {"forward", "$1.mp $2"},
    {"backward", "$1.mpr $2"},
    {"then", "iff_of_eq (if_pos $1)"},
    {"else", "iff_of_eq (if_neg $1)"},
    {"excluded middle", "Classical.em $1"},
    {"double negation", "Classical.byContradiction"},
    {"witness", "Exists.intro $1 $2"},
    {"rewrite", "Eq.subst (motive := $1) $2 $3"},
    {"copy", "id $1"},
    {"reflexivity", "rfl"},

    {"from not <", "not_lt.mp $1"},
    {"from not ≤", "not_le.mp $1"},
    {"to not <", "not_lt.mpr $1"},
    {"to not ≤", "not_le.mpr $1"},
    {"irreflexive", "lt_irrefl (0 : ℝ) $1"},
    {"pinch", "le_antisymm $1 $2"},
    {"strict", "lt_of_le_of_ne $1 (Ne.symm $2)"},
    {"pos_nonneg", "le_of_lt $1"},
    {"pos_nonzero", "ne_of_gt $1"},
    {"mul_pos", "mul_pos $1 $2"},
    {"mul_nonneg", "mul_nonneg $1 $2"},
    {"mul_nonzero", "mul_ne_zero $1 $2"},
    {"square", "sq_nonneg $1"},
    {"square_pos", "sq_pos_of_ne_zero $1"},
    {"cancel_pos", "pos_of_mul_pos_right $2 (le_of_lt $1)"},
    {"cancel_nonneg", "nonneg_of_mul_nonneg_right $2 $1"},
    {"cancel_zero", "Or.resolve_left (mul_eq_zero.mp $2) $1"},
    {"right_nonzero", "right_ne_zero_of_mul $1"},

    {"define_if", "realcert_if"},
    {"define_abs", "realcert_abs $1 $2"},
    {"define_min", "realcert_min $1 $2 $3"},
    {"define_max", "realcert_max $1 $2 $3"},
    {"define_sqrt", "realcert_sqrt $1 $2"},
    {"define_quotient", "realcert_div $1 $2 $3"},
    {"linear_root", "realcert_linear $2 $3 $1"},
    {"quadratic_root", "realcert_quadratic $3 $4 $5 $1 $2"},
    {"root", "realcert_root $1 $2 $3 $4"},
    {"nudge", "realcert_nudge $1 $2 $3"},

    {"continuous constant", "continuous_const"},
    {"continuous real", "continuous_id'"},
    {"continuous +", "Continuous.fun_add $1 $2"},
    {"continuous -", "Continuous.fun_sub $1 $2"},
    {"continuous neg", "Continuous.fun_neg $1"},
    {"continuous *", "Continuous.fun_mul $1 $2"},
    {"continuous /", "Continuous.div_const $1 _"},
    {"continuous ^", "Continuous.fun_pow $1 _"},
    {"open constant", "isOpen_const"},
    {"open <", "isOpen_lt $1 $2"},
    {"open not", "IsClosed.not $1"},
    {"open and", "IsOpen.and $1 $2"},
    {"open exists", "realcert_open_exists (fun _ => $1)"},
    {"closed constant", "isClosed_const"},
    {"closed <=", "isClosed_le $1 $2"},
    {"closed =", "isClosed_eq $1 $2"},
    {"closed not", "realcert_closed_not $1"},
    {"closed and", "IsClosed.and $1 $2"},
});

constexpr auto kHelpers = std::to_array<Helper>({
    {"realcert_if",
     "∀ {p : Prop} {d : Decidable p} {a b x : ℝ}, x = @ite _ p d a b ↔ @ite _ p d (x = a) (x = b)",
     R"(intro p d a b x
rcases Classical.em p with h | h
· rw [if_pos h, if_pos h]
· rw [if_neg h, if_neg h])"},
    {"realcert_abs", "∀ a x : ℝ, x = |a| ↔ if a < 0 then x = -a else x = a", R"(intro a x
rcases Classical.em (a < 0) with h | h
· rw [if_pos h, abs_of_neg h]
· rw [if_neg h, abs_of_nonneg (not_lt.mp h)])"},
    {"realcert_min", "∀ a b x : ℝ, x = min a b ↔ if a < b then x = a else x = b", R"(intro a b x
rcases Classical.em (a < b) with h | h
· rw [if_pos h, min_eq_left (le_of_lt h)]
· rw [if_neg h, min_eq_right (not_lt.mp h)])"},
    {"realcert_max", "∀ a b x : ℝ, x = max a b ↔ if a < b then x = b else x = a", R"(intro a b x
rcases Classical.em (a < b) with h | h
· rw [if_pos h, max_eq_right (le_of_lt h)]
· rw [if_neg h, max_eq_left (not_lt.mp h)])"},
    {"realcert_sqrt", "∀ a x : ℝ, x = Real.sqrt a ↔ if a < 0 then x = 0 else x ≥ 0 ∧ x * x = a",
     R"(intro a x
rcases Classical.em (a < 0) with h | h
· rw [if_pos h, Real.sqrt_eq_zero_of_nonpos (le_of_lt h)]
· rw [if_neg h]
  apply Iff.intro
  · intro e
    rw [e]
    exact And.intro (Real.sqrt_nonneg a) (Real.mul_self_sqrt (not_lt.mp h))
  · intro e
    rw [← e.2, Real.sqrt_mul_self e.1])"},
    {"realcert_div", "∀ a b x : ℝ, x = a / b ↔ if b = 0 then x = 0 else x * b = a", R"(intro a b x
rcases Classical.em (b = 0) with h | h
· rw [if_pos h, h, div_zero]
· rw [if_neg h, eq_div_iff h])"},
    {"realcert_linear", "∀ a b : ℝ, a ≠ 0 → ∃ x : ℝ, a * x + b = 0", R"(intro a b h
exact Exists.intro (-b / a) (by linear_combination div_mul_cancel₀ (-b) h))"},
    {"realcert_quadratic",
     "∀ a b c : ℝ, a ≠ 0 → 0 ≤ b ^ 2 - 4 * (a * c) → "
     "∃ x : ℝ, (a * x + b) * x + c = 0 ∧ 0 ≤ 2 * (a * x) + b",
     R"(intro a b c h d
obtain ⟨s, p, q⟩ : ∃ s : ℝ, 0 ≤ s ∧ s * s = b ^ 2 - 4 * (a * c) :=
  Exists.intro _ (And.intro (Real.sqrt_nonneg _) (Real.mul_self_sqrt d))
obtain ⟨x, e⟩ : ∃ x : ℝ, x * a = (s - b) / 2 := Exists.intro _ (div_mul_cancel₀ _ h)
have z : a * ((a * x + b) * x + c) = 0 := by linear_combination (x * a + (s + b) / 2) * e + q / 4
exact Exists.intro x (And.intro (Or.resolve_left (mul_eq_zero.mp z) h) (by linear_combination p - 2 * e)))"},
    {"realcert_root",
     "∀ f : ℝ → ℝ, Continuous f → ∀ {a b : ℝ}, a < b → f a * f b < 0 → "
     "∃ x : ℝ, a < x ∧ x < b ∧ f x = 0",
     R"(intro f c a b l h
rcases mul_neg_iff.mp h with h | h
· obtain ⟨x, m, e⟩ := intermediate_value_Ioo' (le_of_lt l) c.continuousOn (And.intro h.2 h.1)
  exact Exists.intro x (And.intro m.1 (And.intro m.2 e))
· obtain ⟨x, m, e⟩ := intermediate_value_Ioo (le_of_lt l) c.continuousOn h
  exact Exists.intro x (And.intro m.1 (And.intro m.2 e)))"},
    {"realcert_nudge", "∀ p : ℝ → Prop, IsOpen {e : ℝ | p e} → p 0 → ∃ e : ℝ, 0 < e ∧ p e",
     R"(intro p o h
exact Filter.Eventually.exists_gt (IsOpen.mem_nhds o h))"},
    {"realcert_open_exists",
     "∀ {t : Type} {p : t → ℝ → Prop}, (∀ y : t, IsOpen {e : ℝ | p y e}) → "
     "IsOpen {e : ℝ | ∃ y : t, p y e}",
     R"(intro t p h
apply isOpen_iff_mem_nhds.mpr
intro e m
obtain ⟨y, m⟩ := m
exact Filter.mem_of_superset (IsOpen.mem_nhds (h y) m) (fun _ k => Exists.intro y k))"},
    {"realcert_closed_not", "∀ {p : ℝ → Prop}, IsOpen {e : ℝ | p e} → IsClosed {e : ℝ | ¬p e}",
     R"(intro p h
exact IsOpen.isClosed_compl h)"},
});

}  // namespace

bool has_word(std::string_view text, std::string_view word) {
  const auto is_part = [text](std::size_t i) {
    return i < text.size() &&
           (std::isalnum(static_cast<unsigned char>(text[i])) != 0 || text[i] == '_');
  };
  for (std::size_t at = text.find(word); at != std::string_view::npos;
       at = text.find(word, at + 1)) {
    if (!is_part(at - 1) && !is_part(at + word.size())) return true;
  }
  return false;
}

std::string phrase(std::string_view purpose, const std::vector<std::string>& arguments) {
  const auto* found = std::ranges::find(kPhrases, purpose, &Phrase::purpose);
  if (found == kPhrases.end())
    throw std::logic_error("Lean has no phrase for " + std::string(purpose));
  std::string result;
  for (std::size_t i = 0; i < found->text.size(); ++i) {
    if (found->text[i] == '$') {
      result += arguments.at(static_cast<std::size_t>(found->text[++i] - '1'));
    } else {
      result += found->text[i];
    }
  }
  return result;
}

std::vector<Helper> helpers_in(std::string_view text) {
  std::vector<Helper> found;
  std::ranges::copy_if(kHelpers, std::back_inserter(found),
                       [text](const Helper& helper) { return has_word(text, helper.name); });
  return found;
}

bool is_in_vocabulary(const std::string& name) {
  constexpr std::string_view kInStatements = "min max ite Real True False ℝ";
  const auto names = [&](const Phrase& entry) { return has_word(entry.text, name); };
  return has_word(kInStatements, name) || (name.size() > 1 && std::ranges::any_of(kPhrases, names));
}

}  // namespace realcert::replay::lean
