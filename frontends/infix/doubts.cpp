#include "frontends/infix/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace realcert::infix {
namespace {

using Spoils = Doubt::Spoils;

constexpr std::size_t kLongestProduct = 40;
constexpr std::size_t kMostWarnings = 10;

/// The list has its words between blanks.
bool is_among(const std::string& word, std::string_view list) {
  return list.find(" " + word + " ") != std::string_view::npos;
}

bool is_alphabetic(const std::string& word) {
  return std::ranges::all_of(word, [](unsigned char c) { return std::isalpha(c) != 0; });
}

/// In small letters, without underscores.
std::string folded(std::string word) {
  std::erase(word, '_');
  for (char& c : word) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return word;
}

/// The same for names that look alike, or that spell one subscript in two ways.
std::string outline(std::string name) {
  static const std::vector<std::pair<std::string_view, std::string_view>> kAlike = {
      {"а", "a"}, {"е", "e"}, {"о", "o"}, {"р", "p"}, {"с", "c"}, {"у", "y"}, {"х", "x"},
      {"і", "i"}, {"А", "A"}, {"В", "B"}, {"Е", "E"}, {"К", "K"}, {"М", "M"}, {"Н", "H"},
      {"О", "O"}, {"Р", "P"}, {"С", "C"}, {"Т", "T"}, {"Х", "X"}, {"ο", "o"}, {"Α", "A"},
      {"Β", "B"}, {"Ε", "E"}, {"Ζ", "Z"}, {"Η", "H"}, {"Ι", "I"}, {"Κ", "K"}, {"Μ", "M"},
      {"Ν", "N"}, {"Ο", "O"}, {"Ρ", "P"}, {"Τ", "T"}, {"Υ", "Y"}, {"Χ", "X"}, {"ϵ", "ε"},
      {"ϕ", "φ"}, {"₀", "0"}, {"₁", "1"}, {"₂", "2"}, {"₃", "3"}, {"₄", "4"}, {"₅", "5"},
      {"₆", "6"}, {"₇", "7"}, {"₈", "8"}, {"₉", "9"}};
  for (const auto& [from, to] : kAlike) {
    for (std::size_t at = name.find(from); at != std::string::npos; at = name.find(from, at))
      name.replace(at, from.size(), to);
  }
  const std::size_t subscript = name.find_last_not_of("0123456789");
  if (subscript > 0 && subscript + 1 < name.size() && name[subscript] == '_')
    name.erase(subscript, 1);
  return name;
}

bool is_adjective(const std::string& word) {
  const auto ends_it = [&](std::string_view ending) { return word.ends_with(ending); };
  const std::initializer_list<std::string_view> endings = {"ive", "al", "ic", "ous",
                                                           "ble", "ly", "ary"};
  return word.size() > 5 && is_alphabetic(word) &&
         (word.starts_with("non") || std::ranges::any_of(endings, ends_it));
}

class Doubter {
 public:
  explicit Doubter(const Usage& usage) : usage_(usage), variables_(usage.bound) {
    for (const auto& [name, use] : usage.free) variables_.insert(name);
    for (const std::string& name : variables_) {
      alike_[outline(name)].insert(name);
      if (is_short(name)) anagrams_[sorted(name)].insert(name);
    }
  }

  std::optional<Doubt> about(const std::string& name, const Usage::Free& use) const {
    // Under `exists`, a free variable cannot follow a bound one as a product would.
    const Spoils spoils =
        use.tight || usage_.has_existential ? Spoils::kAnyVerdict : Spoils::kRefutation;
    const auto doubt = [&](Spoils level, const std::string& cause, const std::string& remedy) {
      return Doubt{level, use.offset, "'" + name + "' is read as a variable, " + cause, remedy,
                   "to keep it a variable, bind it, as in 'forall " + name + ". ...'"};
    };
    const auto product = [&](Spoils level, const std::vector<std::string>& factors) {
      return doubt(level, "and may mean a product",
                   fmt::format("write {}", fmt::join(factors, "*")));
    };
    if (const std::string remedy = as_constant(name); !remedy.empty())
      return doubt(Spoils::kRefutation, "since there are no named constants", remedy);
    if (use.after_zero && is_radix_digits(name))
      return doubt(Spoils::kAnyVerdict, "times 0", "write the number in decimal");
    if (const std::vector<std::string> factors = split(name); !factors.empty())
      return product(spoils, factors);
    if (const std::string call = as_call(name); !call.empty())
      return doubt(spoils, "and may mean " + call, "write a function's parentheses");
    if (const std::set<std::string>& alike = alike_.at(outline(name)); alike.size() > 1) {
      const std::string& other = *alike.begin() == name ? *alike.rbegin() : *alike.begin();
      return doubt(spoils, "other than '" + other + "', which is spelled differently",
                   "spell both alike");
    }
    const std::optional<Spoils> level = is_short(name) ? as_letters(name, spoils) : std::nullopt;
    if (!level) return std::nullopt;
    std::vector<std::string> letters;
    for (const char c : name) letters.emplace_back(1, c);
    return product(*level, letters);
  }

 private:
  static bool is_short(const std::string& name) {
    return (name.size() == 2 || name.size() == 3) && is_alphabetic(name);
  }
  static std::string sorted(std::string name) {
    std::ranges::sort(name);
    return name;
  }
  static bool is_radix_digits(const std::string& name) {
    const char radix = static_cast<char>(std::tolower(static_cast<unsigned char>(name[0])));
    const char* digits = radix == 'x' ? "0123456789abcdefABCDEF" : "01234567";
    return (radix == 'x' || radix == 'b' || radix == 'o') && name.size() > 1 &&
           name.find_first_not_of(digits, 1) == std::string::npos;
  }

  /// What to do instead, if the name may be a constant. Beside d or f, e is one more letter.
  std::string as_constant(const std::string& name) const {
    if (is_among(folded(name), " pi π "))
      return fmt::format("state its bounds, as in '3.1415 < {0} < 3.1416 -> ...'", name);
    if (name == "e" && !variables_.contains("d") && !variables_.contains("f"))
      return "state its bounds, as in '2.7182 < e < 2.7183 -> ...'";
    if (is_among(folded(name), " inf infty infinity oo "))
      return "every number is finite, so leave that bound out";
    if (is_among(name, " E tau τ phi φ ") && variables_.size() == 1)
      return "state what is known of it, such as its bounds, before '->'";
    if (is_among(name, " i I ") && variables_.size() == 1)
      return "every number is real, so use real and imaginary parts";
    return "";
  }

  /// As a product of other variables, and of pi. Empty if it is none.
  std::vector<std::string> split(const std::string& name) const {
    if (name.size() > kLongestProduct) return {};
    // For each length, the factors of the beginning of that length.
    std::map<std::size_t, std::vector<std::string>> beginnings{{0, {}}};
    for (const auto& [start, factors] : beginnings) {
      for (std::size_t end = start + 1; end <= name.size(); ++end) {
        const std::string factor = name.substr(start, end - start);
        const bool known = variables_.contains(factor) || is_among(factor, " pi π ");
        if (known && factor != name && !beginnings.contains(end))
          beginnings.emplace(end, factors).first->second.push_back(factor);
      }
    }
    return beginnings.contains(name.size()) ? beginnings.at(name.size())
                                            : std::vector<std::string>();
  }

  /// sqrt2 or sinx as a call. Empty if it is none.
  std::string as_call(const std::string& name) const {
    for (const std::string function :
         {"sqrt", "cbrt", "abs", "sin", "cos", "tan", "exp", "log", "ln"}) {
      if (!name.starts_with(function) || name == function) continue;
      const std::string argument = name.substr(function.size());
      if (variables_.contains(argument) ||
          argument.find_first_not_of("0123456789") == std::string::npos)
        return function + "(" + argument + ")";
    }
    return "";
  }

  /// For a short name such as ax, of which not every letter is a variable. dx is a usual name.
  std::optional<Spoils> as_letters(const std::string& name, Spoils spoils) const {
    if (anagrams_.at(sorted(name)).size() > 1) return spoils;
    std::optional<Spoils> level;
    for (const char c : name) {
      const std::string letter(1, c);
      const bool pair = name.size() == 2 && name[0] != 'd';
      if (usage_.unused.contains(letter) || (pair && usage_.bound.contains(letter))) return spoils;
      if (pair && variables_.contains(letter)) level = Spoils::kNothing;
    }
    return level;
  }

  const Usage& usage_;
  std::set<std::string> variables_;
  std::map<std::string, std::set<std::string>> alike_;
  std::map<std::string, std::set<std::string>> anagrams_;
};

}  // namespace

SyntaxError Doubt::refusal() const {
  std::string message = cause;
  for (const std::string& advice : {remedy, binding})
    message += advice.empty() ? "" : "; " + advice;
  return {offset, message};
}

std::vector<std::string> warnings(const std::vector<Doubt>& doubts, const std::string& text) {
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(doubts.size(), kMostWarnings); ++i)
    shown.push_back(
        "warning: " +
        Doubt{{}, doubts[i].offset, doubts[i].cause, doubts[i].remedy}.refusal().show(text));
  return shown;
}

std::vector<Doubt> find_doubts(const Usage& usage) {
  std::vector<Doubt> doubts;
  const Doubter doubter(usage);
  for (const auto& [name, use] : usage.free) {
    if (std::optional<Doubt> doubt = doubter.about(name, use)) doubts.push_back(std::move(*doubt));
  }
  for (const auto& [name, offset] : usage.unused) {
    if (name.size() > 2 && is_alphabetic(name))
      doubts.push_back({Spoils::kNothing, offset,
                        "'" + name + "' is read as a bound variable that is never used"});
  }
  std::ranges::sort(doubts, {}, &Doubt::offset);
  return doubts;
}

std::optional<std::string> refuse_qualifier(const std::string& word) {
  static const std::vector<std::pair<std::string_view, std::string_view>> kQualifiers = {
      {" integer integral int nat natural whole counting zz nn ",
       "write its type, as in 'forall n : Int. ...' or 'exists n : Nat. ...'"},
      {" even odd prime composite square digit "
       "rational rat irrational algebraic transcendental complex imaginary gaussian dyadic binary "
       "qq cc ",
       "a variable ranges over the reals or the integers; state the condition, as in "
       "'exists n : Int. n mod 2 = 0 and ...'"},
      {" boolean bool prop proposition ", "write its type, as in 'forall p : Bool. ...'"},
      {" unique uniquely uniq exactly precisely only single one two three four most least no none "
       "many several infinitely finitely almost ",
       "say how many in the formula, as in 'exists x. x^3 = 1 and forall y. y^3 = 1 -> y = x'"},
      {" positive pos negative neg nonnegative nonneg nonpositive nonpos nonzero non strictly "
       "nontrivial ",
       "write a bound, as in 'exists x > 0. ...' or 'forall x != 0. ...'"},
      {" distinct different unequal equal pairwise consecutive ordered increasing decreasing small "
       "large big tiny huge sufficiently enough smallest largest greatest minimal maximal "
       "minimum maximum bounded unit opposite near between above below over under inside outside "
       "within in from with where such that st satisfying except if when given having of on "
       "greater less smaller larger than ",
       "state the condition in the formula, as in 'forall x. 0 <= x <= 1 -> ...'; a variable "
       "without a type ranges over the reals"}};
  constexpr std::string_view kRefusal =
      "'{}' would be one more variable, and would restrict nothing; {}";
  const std::string plain = folded(word);
  const std::string singular =
      plain.size() > 3 && plain.ends_with('s') ? plain.substr(0, plain.size() - 1) : plain;
  for (const auto& [words, remedy] : kQualifiers) {
    if (is_among(plain, words) || is_among(singular, words))
      return fmt::format(kRefusal, word, remedy);
  }
  if (!is_adjective(plain)) return std::nullopt;
  return fmt::format(kRefusal, word, kQualifiers.back().second);
}

}  // namespace realcert::infix
