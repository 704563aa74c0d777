#include "certs/stream/section_lines.hpp"

#include <algorithm>
#include <charconv>
#include <ostream>
#include <utility>

namespace realcert {
namespace {

// The steps between two `forget` lines. So many take the checker a few megabytes.
constexpr std::size_t kStretch = 10'000;

}  // namespace

void SectionLines::add(StepNumber number, std::string_view text, bool lasting) {
  lasting_.push_back(lasting);
  if (ends_.empty()) first_ = number;
  text_.append(std::to_string(number)).append(1, ' ').append(text).append(1, '\n');
  ends_.push_back(text_.size());
}

// Any run of digits counts as citing a step. A coefficient that is taken for one only keeps that
// step longer than it need be.
bool SectionLines::flush() {
  const auto start_of = [this](std::size_t line) { return line == 0 ? 0 : ends_[line - 1]; };
  const std::size_t stretches = (ends_.size() - 1) / kStretch + 1;
  std::vector<std::string> dead(stretches);
  std::vector<bool> needed = std::exchange(lasting_, {});
  for (std::size_t line = ends_.size(); stretches > 1 && line-- > 0;) {
    const char* const end = text_.data() + ends_[line];
    for (const char* next = text_.data() + start_of(line); next < end; ++next) {
      StepNumber cited = 0;
      if (*next >= '0' && *next <= '9') next = std::from_chars(next, end, cited).ptr;
      if (cited < first_ || cited > first_ + line || needed[cited - first_]) continue;
      needed[cited - first_] = true;
      dead[line / kStretch].append(1, ' ').append(std::to_string(cited));
    }
  }
  out_ << "section\n";
  for (std::size_t i = 0; i < stretches; ++i) {
    const std::size_t from = start_of(i * kStretch);
    const std::size_t to = start_of(std::min((i + 1) * kStretch, ends_.size()));
    out_ << std::string_view(text_).substr(from, to - from);
    if (i + 1 < stretches && !dead[i].empty()) out_ << "forget" << dead[i] << '\n';
  }
  bytes_ += std::exchange(text_, {}).size();
  ends_.clear();
  return stretches > 1;
}

}  // namespace realcert
