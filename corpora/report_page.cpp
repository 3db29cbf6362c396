// The HTML of a corpus report. All that comes from the user passes through `as_text`.
#include <algorithm>
#include <bit>

#include "corpora/report.hpp"

namespace fgen::detail {
namespace {

constexpr char page_head[] = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
:root { color-scheme: light dark; --line: #8884; --tint: #8881; --bar: #3b82c4; --miss: #d1491f }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 62rem; margin: 1.5rem auto; padding: 0 1rem }
h1 { font-size: 1.5rem; margin: 0 } h2 { font-size: 1.15rem; margin: 1.6rem 0 .4rem }
h1, p, td, th, summary, pre { overflow-wrap: anywhere }
p { margin: .3rem 0 } small, p { opacity: .75 } summary { cursor: pointer; padding: .15rem 0 }
code, pre { font: 13px/1.4 ui-monospace, monospace; unicode-bidi: isolate }
pre { background: var(--tint); padding: .5rem; margin: .1rem 0 .7rem; white-space: pre-wrap }
#totals { display: flex; flex-wrap: wrap; gap: .7rem; margin-top: 1rem }
#totals div { flex: 1 9rem; background: var(--tint); padding: .6rem .9rem; border-radius: 6px }
#totals b { display: block; font-size: 1.5rem }
table { border-collapse: collapse; width: 100%; margin-bottom: .6rem }
td, th { text-align: left; vertical-align: top; padding: .15rem .6rem; border-top: 1px solid var(--line) }
th { font-weight: 600 } #never th { width: 35% } #sizes td:first-child { width: 9rem }
.count { text-align: right; width: 4.5rem; white-space: nowrap; font-variant-numeric: tabular-nums }
.share { width: 30% } #sizes .share { width: auto }
.share div { height: .8rem; margin-top: .3rem; background: var(--bar) }
.miss { color: var(--miss) } .scroll table { margin: -1px 0 0 }
.scroll { max-height: 24rem; overflow-y: auto; border: 1px solid var(--line); margin-bottom: .8rem }
</style>
)";

std::string as_text(std::string_view text, std::size_t most = 300) {
  std::string html;
  for (const char c : text.substr(0, most)) {
    switch (c) {
      case '&': html += "&amp;"; break;
      case '<': html += "&lt;"; break;
      case '>': html += "&gt;"; break;
      default: html += c;
    }
  }
  if (text.size() > most) html += "… (" + std::to_string(text.size() - most) + " more bytes)";
  return html;
}

std::string tag(const std::string& name, const std::string& html, const std::string& style = {}) {
  return "<" + name + (style.empty() ? "" : " class=" + style) + ">" + html + "</" + name + ">";
}

std::string section(const std::string& id, const std::string& title, const std::string& html) {
  return "<section id=" + id + ">" + tag("h2", title) + "\n" + html + "</section>\n";
}

/// Rounded down, so that 100% means all.
std::string percentage(std::size_t part, std::size_t whole) {
  const std::uint64_t tenths = whole == 0 ? 0 : std::uint64_t{1000} * part / whole;
  return std::to_string(tenths / 10) + "." + std::to_string(tenths % 10) + "%";
}

std::string count_cell(std::size_t count) { return tag("td", std::to_string(count), "count"); }

std::string bar_cell(std::size_t part, std::size_t whole) {
  return tag("td", "<div style=\"width:" + percentage(part, whole) + "\"></div>", "share");
}

std::string point_title(const ChoicePoint& point) {
  return as_text(point.owner) + (point.part.empty() ? "" : " " + tag("code", as_text(point.part)));
}

std::string alternative_title(const AlternativeCount& alternative) {
  const std::string outline = alternative.outline.empty() ? "" : " " + alternative.outline;
  return tag("code", as_text(alternative.label + outline)) +
         (alternative.drawn ? "" : " " + tag("small", "weight 0"));
}

std::string totals_part(const CorpusReport& report) {
  const auto figure = [](const std::string& value, const std::string& meaning) {
    return tag("div", tag("b", value) + " " + meaning) + "\n";
  };
  const std::size_t files = report.sizes.size();
  const std::size_t valid = files - report.problems.size();
  std::string html = figure(std::to_string(files), files == 1 ? "file" : "files");
  if (files > 0) {
    html += figure(percentage(valid, files), "valid: " + std::to_string(valid));
    html += figure(std::to_string(report.sizes[files / 2]),
                   "bytes at the median; from " + std::to_string(report.sizes.front()) + " to " +
                       std::to_string(report.sizes.back()));
  }
  html += figure(std::to_string(report.never_taken()),
                 "of " + std::to_string(report.alternatives()) + " alternatives never taken");
  return "<div id=totals>" + html + "</div>\n";
}

/// Choices that the corpus reaches come first: one seed or one weight can add what those miss.
std::string never_taken_part(const CorpusReport& report) {
  std::string passed_over;
  std::string unreached;
  for (const ChoicePoint& point : report.points) {
    std::string missed;
    for (const AlternativeCount& alternative : point.alternatives) {
      if (alternative.times == 0) missed += tag("div", alternative_title(alternative), "miss");
    }
    if (missed.empty()) continue;
    (point.times() > 0 ? passed_over : unreached) +=
        tag("tr", tag("th", point_title(point)) + tag("td", missed)) + "\n";
  }
  std::string html;
  if (!passed_over.empty()) {
    html += tag("p", "Valid files reach these choices, but never go this way.") +
            tag("div", tag("table", passed_over), "scroll");
  }
  if (!unreached.empty()) {
    html += tag("p", "No valid file reaches these choices at all.") +
            tag("div", tag("table", unreached), "scroll");
  }
  return section("never", "Never taken", html.empty() ? tag("p", "None.") : html);
}

std::string sizes_part(const std::vector<std::size_t>& sizes) {
  if (sizes.empty()) return {};
  const auto bucket = [](std::size_t size) {
    return static_cast<std::size_t>(std::bit_width(size));
  };
  std::vector<std::size_t> counts(bucket(sizes.back()) + 1);
  for (const std::size_t size : sizes) ++counts[bucket(size)];
  const std::size_t most = *std::max_element(counts.begin(), counts.end());
  std::string rows;
  for (std::size_t i = bucket(sizes.front()); i < counts.size(); ++i) {
    const std::size_t end = std::size_t{1} << i;
    const std::string range =
        (i < 2 ? "" : std::to_string(end / 2) + "–") + std::to_string(end - 1);
    rows += tag("tr", tag("td", range + " B") + count_cell(counts[i]) + bar_cell(counts[i], most));
  }
  return section("sizes", "Sizes", tag("table", rows));
}

std::string events_part(const CorpusReport& report) {
  if (report.events.empty()) return {};
  std::string rows =
      tag("tr", tag("th", "Event") + tag("th", "Files", "count") + tag("th", "", "share"));
  for (const auto& [name, files] : report.events) {
    rows += tag(
        "tr", tag("td", as_text(name)) + count_cell(files) + bar_cell(files, report.sizes.size()));
  }
  return section("events", "Events", tag("div", tag("table", rows), "scroll"));
}

std::string point_table(const ChoicePoint& point, bool open) {
  const std::size_t total = point.times();
  std::string rows = tag("tr", tag("th", "Alternative") + tag("th", "Times", "count") +
                                   tag("th", "Files", "count") + tag("th", "Share", "count") +
                                   tag("th", "", "share"));
  for (const AlternativeCount& each : point.alternatives) {
    rows +=
        tag("tr",
            tag("td", alternative_title(each)) + count_cell(each.times) + count_cell(each.files) +
                tag("td", percentage(each.times, total), "count") + bar_cell(each.times, total),
            each.times == 0 ? "miss" : "");
  }
  return (open ? "<details open>" : "<details>") + tag("summary", point_title(point)) +
         tag("table", rows) + "</details>\n";
}

std::string alternatives_part(const CorpusReport& report) {
  constexpr std::size_t few = 200;
  const bool open = report.alternatives() <= few;
  std::string html;
  for (const ChoicePoint& point : report.points) {
    if (point.times() > 0) html += point_table(point, open);
  }
  return html.empty() ? "" : section("alternatives", "Alternatives taken", html);
}

std::string entries_part(const std::string& id, const std::string& title,
                         const std::vector<CorpusReport::Entry>& entries) {
  constexpr std::size_t most_entries = 20;
  constexpr std::size_t most_bytes = 2000;
  std::string html;
  for (std::size_t i = 0; i < std::min(entries.size(), most_entries); ++i) {
    // A browser drops the first newline of a <pre>.
    html += tag("small", as_text(entries[i].file)) +
            tag("pre", "\n" + as_text(entries[i].text, most_bytes)) + "\n";
  }
  if (entries.size() > most_entries) {
    html += tag("p", "And " + std::to_string(entries.size() - most_entries) +
                         " more. The verb <code>check</code> names them all.");
  }
  return entries.empty() ? "" : section(id, title, html);
}

}  // namespace

std::string report_page(const CorpusReport& report, const std::string& corpus_name) {
  const std::string title = "Corpus of " + as_text(report.subject);
  return page_head + tag("title", title) + "\n" + tag("h1", title) +
         tag("p", as_text(corpus_name) + " · fgen " FGEN_VERSION) + "\n" + totals_part(report) +
         events_part(report) + never_taken_part(report) + sizes_part(report.sizes) +
         alternatives_part(report) + entries_part("samples", "Sample values", report.samples) +
         entries_part("problems", "Files that are not valid", report.problems) + "</html>\n";
}

}  // namespace fgen::detail
