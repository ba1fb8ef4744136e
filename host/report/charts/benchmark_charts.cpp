// The charts of reports: the headlines of several, all rates of one, and a comparison of two.
#include <algorithm>

#include "report/benchmark/comparison.hpp"
#include "report/charts/bar_chart.hpp"
#include "report/charts/chart_footer.hpp"
#include "report/charts/svg.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

using benchmark::ReportedHeadline;
using benchmark::Score;

constexpr const char* whisker_note =
    "A bar is the median of its runs. Its whisker spans their middle half.";

bool has_rate(const Score& score) { return score.is_scored() && score.matrices >= 1; }

double rate_of(const Score& score) { return 1 / score.cost(); }

/// In units of that rate.
Bar bar_of(const Score& score, std::string label, double unit = 1) {
  const auto [shortest, longest] = score.inner_range();
  return {std::move(label),
          rate_with_prefix(rate_of(score)),
          rate_of(score) / unit,
          score.matrices / longest / unit,
          score.matrices / shortest / unit,
          Svg::colour_of(score.key.subject)};
}

std::string gpu_name(const benchmark::BenchDevice& device) {
  return device.model() + (device.backend() == Backend::opencl ? ", OpenCL" : "");
}

/// The GPU's name, with its report's label and with whatever tells it from GPUs of the same model.
std::string label_among(const ReportedHeadline& own, const std::vector<ReportedHeadline>& all) {
  bool is_in_other_file = false;
  bool is_twice_in_file = false;
  for (const ReportedHeadline& other : all) {
    if (gpu_name(other.device) != gpu_name(own.device)) continue;
    const bool is_same_report = other.report_name == own.report_name;
    if (!is_same_report) is_in_other_file = true;
    if (is_same_report && other.device.id != own.device.id) is_twice_in_file = true;
  }
  std::string label = gpu_name(own.device);
  if (is_twice_in_file) {
    label += ", " + (own.device.pci_address.empty() ? own.device.id : own.device.pci_address);
  }
  if (is_in_other_file || own.has_label) label += " (" + own.report_name + ")";
  return label;
}

/// Returns its mark. A caveat that several share is one footnote.
std::string add_footnote(std::vector<std::string>& footnotes, const std::string& text) {
  const auto number = std::ranges::find(footnotes, text) - footnotes.begin();
  if (number == std::ssize(footnotes)) footnotes.push_back(text);
  return fmt::format("[{}]", number + 1);
}

}  // namespace

std::string headlines_chart(const std::vector<BenchReport>& reports) {
  std::vector<ReportedHeadline> all = benchmark::headlines_in(reports);
  const auto is_of_cpu = [](const ReportedHeadline& headline) { return headline.device.is_cpu(); };
  if (!std::ranges::all_of(all, is_of_cpu)) std::erase_if(all, is_of_cpu);
  std::ranges::stable_sort(all, std::greater{}, &ReportedHeadline::rate);

  BarChart chart{
      "matsq: matrices a second at n = 6, and the share of the fastest", {}, {whisker_note}};
  std::vector<std::string> footnotes;
  for (const std::string method : benchmark::headline_methods) {
    Panel panel{"Method " + method, {}};
    for (const ReportedHeadline& headline : all) {
      if (headline.score.key.subject != method) continue;
      Bar bar = bar_of(headline.score, label_among(headline, all));
      const double percent = 100 * bar.value / (panel.bars.empty() ? bar : panel.bars[0]).value;
      bar.text += fmt::format(", {:.{}f}%", percent, percent < 1 ? 2 : 0);
      if (!headline.caveat().empty()) bar.text += ' ' + add_footnote(footnotes, headline.caveat());
      panel.bars.push_back(bar);
    }
    chart.panels.push_back(panel);
  }
  for (std::size_t i = 0; i < footnotes.size(); ++i) {
    chart.notes.push_back(fmt::format("[{}] Caveat: {}.", i + 1, footnotes[i]));
  }
  ChartFooter footer;
  for (const ReportedHeadline& headline : all) {
    footer.add(headline.version, headline.device.driver, headline.date);
  }
  chart.notes.push_back(footer.text());
  return svg_of(chart);
}

std::string BenchReport::chart() const {
  BarChart drawn{"matsq: matrices a second, on a logarithmic axis",
                 {},
                 {whisker_note, "Each method has a colour. Baselines are grey."},
                 true};
  ChartFooter footer;
  for (const benchmark::BenchDevice& device : contents().measured_devices()) {
    footer.add(contents().version, device.driver, contents().date);
    Panel panel{device.title(), {}};
    if (!contents().label.empty()) panel.title = contents().label + ": " + panel.title;
    for (const Score& score : contents().scores) {
      if (score.device != device.id || !has_rate(score)) continue;
      Bar bar = bar_of(score, score.key.name());
      if (!score.baseline && !score.bit_setting) bar.colour = Svg::colour_of("");
      panel.bars.push_back(bar);
    }
    if (!panel.bars.empty()) drawn.panels.push_back(panel);
  }
  if (drawn.panels.empty()) refuse("{} has no rates to draw", name());
  drawn.notes.push_back(footer.text());
  return svg_of(drawn);
}

std::string comparison_chart(const BenchReport& old_report, const BenchReport& new_report) {
  // Workloads differ a thousandfold, so each is drawn in units of its old rate.
  BarChart chart{
      fmt::format("matsq: the speed of {}, relative to {}", new_report.name(), old_report.name()),
      {},
      {fmt::format("Filled: {}. Hollow: {}.", new_report.name(), old_report.name()), whisker_note},
      false,
      [](double ratio) { return fmt::format("{:g}x", ratio); }};
  ChartFooter footer;
  for (const benchmark::DevicePair& pair : benchmark::pair_devices(old_report, new_report)) {
    footer.add(old_report.contents().version, pair.before.driver, old_report.contents().date);
    footer.add(new_report.contents().version, pair.after.driver, new_report.contents().date);
    Panel panel{pair.after.name() + ", against " + pair.before.name(), {}};
    for (const auto& [before, after] : pair.rows) {
      if (!before || !has_rate(after) || !has_rate(*before)) continue;
      Bar now = bar_of(after, after.key.name(), rate_of(*before));
      now.text += ", " + benchmark::ratio_text(now.value);
      Bar then = bar_of(*before, "", rate_of(*before));
      then.is_hollow = true;
      panel.bars.insert(panel.bars.end(), {now, then});
    }
    if (!panel.bars.empty()) chart.panels.push_back(panel);
  }
  if (chart.panels.empty()) {
    refuse("{} and {} have no like rates to draw", new_report.name(), old_report.name());
  }
  chart.notes.push_back(footer.text());
  return svg_of(chart);
}

}  // namespace matsq
