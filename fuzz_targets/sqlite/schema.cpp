// A model of the database, kept in a fgen::Context while a script is built.
#include "schema.hpp"

#include <algorithm>

#include <fgen/containers.hpp>
#include <fgen/context.hpp>

namespace targets {
namespace {

enum class Sort : char { Table = 't', View = 'v', Index = 'i', Trigger = 'g', Cte = 'w' };

constexpr int tag_count = 16;
constexpr int most_columns = 8;

struct Object {
  Sort sort = Sort::Table;
  int id = 0;
  /// A use means the object with the nearest tag, as with fgen::Names.
  int tag = 0;
  /// The id of an index's or trigger's table.
  int owner = 0;
  /// Columns are named c0, c1 and so on.
  int width = 0;
  /// A bit for each generated column.
  unsigned computed = 0;
  bool has_key = false;
  bool has_rowid = true;
  bool needs_rowid = false;

  std::string name() const { return static_cast<char>(sort) + std::to_string(id); }
};

/// Something whose columns an expression may use.
struct Source {
  /// With its dot, or empty.
  std::string qualifier;
  Object object;
};

/// What a part of a statement may change, and is restored after it.
struct Frame {
  /// What the statement defines or changes.
  Object target;
  /// The columns that a query must give, or 0 until its first row decides.
  int width = 0;
  std::size_t hidden_sources = 0;
  /// In an index, a CHECK or a generated column, which allow no subquery, clock or random().
  bool stored = false;
};

struct Schema {
  template <class Test>
  Object* nearest(int tag, Test test) {
    const auto distance = [=](const Object& o) { return (o.tag - tag + tag_count) % tag_count; };
    Object* best = nullptr;
    for (Object& object : objects) {
      if (test(object) && (best == nullptr || distance(object) <= distance(*best))) best = &object;
    }
    return best;
  }

  Object* nearest(int tag, Sort sort) {
    return nearest(tag, [=](const Object& object) { return object.sort == sort; });
  }

  /// Counts from the innermost.
  const Source* source(int number) const {
    const std::size_t visible = sources.size() - frame.hidden_sources;
    return visible == 0 ? nullptr : &sources[sources.size() - 1 - number % visible];
  }

  std::string add_source(const Object& object) {
    const std::string alias = 'a' + std::to_string(sources.size());
    sources.push_back({alias + '.', object});
    return " AS " + alias;
  }

  void save_target() {
    for (Object& object : objects) {
      if (object.id == frame.target.id) object = frame.target;
    }
  }

  std::vector<Object> objects;
  std::vector<Source> sources;
  Frame frame;
  int last_id = 0;
  /// Of the query that ended last.
  int last_width = 1;
};

std::string column_name(int index) { return 'c' + std::to_string(index); }

/// Joins the items, repeated or cut to the width that the query must have.
std::string fit_row(Schema& schema, const std::vector<std::string>& items, bool with_names) {
  int& width = schema.frame.width;
  if (width == 0) width = static_cast<int>(items.size());
  std::string row;
  for (int i = 0; i < width; ++i) {
    row.append(i > 0 ? ", " : "").append(items[i % items.size()]);
    if (with_names) row.append(" AS ").append(column_name(i));
  }
  return row;
}

class SchemaPhrases {
 public:
  explicit SchemaPhrases(Phrases& sql) : sql_(sql) {
    sql.wrapper("database", [schema = schema_](const Text& text) { return schema.open(text); });
    add_objects(Sort::Table, "table");
    add_objects(Sort::View, "view");
    add_objects(Sort::Index, "index");
    add_objects(Sort::Trigger, "trigger");
    add_objects(Sort::Cte, "cte");
    add_definitions();
    add_queries();
    add_sources();
    add_columns();
  }

 private:
  /// A wrapper that calls `enter` before its phrase, which is dropped if that returns false.
  template <class Enter, class... Args>
  void frame(const std::string& name, Enter enter, const fgen::Gen<Args>&... args) {
    struct Saved {
      Frame frame;
      std::size_t sources;
      bool entered;
    };
    const auto save = schema_.map(
        [enter](Schema& schema, Args... values) {
          return Saved{schema.frame, schema.sources.size(), enter(schema, values...)};
        },
        args...);
    const auto restore = [](Schema& schema, const Saved& saved, std::string text) {
      schema.last_width = std::max(schema.frame.width, 1);
      schema.frame = saved.frame;
      schema.sources.resize(saved.sources);
      return saved.entered ? std::move(text) : std::string();
    };
    sql_.wrapper(
        name, [=, schema = schema_](const Text& text) { return schema.map(restore, save, text); });
  }

  /// A wrapper that gives what the function makes of the Schema& and the phrase.
  template <class F>
  void after(const std::string& name, F function) {
    sql_.wrapper(name,
                 [=, schema = schema_](const Text& text) { return schema.map(function, text); });
  }

  template <class F, class... Args>
  void rule(const std::string& name, F function, const fgen::Gen<Args>&... args) {
    sql_.rule(name, schema_.map(function, args...));
  }

  // @on_table{...} makes a table the target, and is nothing if there is none.
  // @new_table{...} makes a new one the target, which exists once @created has come.
  void add_objects(Sort sort, const std::string& name) {
    const auto pick = [sort](Schema& schema, int tag) {
      const Object* object = schema.nearest(tag, sort);
      schema.frame.target = object != nullptr ? *object : Object{};
      return object != nullptr;
    };
    const auto create = [sort](Schema& schema, int tag) {
      const bool owned = sort == Sort::Index || sort == Sort::Trigger;
      const Object outer = schema.frame.target;
      schema.frame.target = {sort, ++schema.last_id, tag, owned ? outer.id : 0};
      return !owned || outer.id != 0;
    };
    frame("on_" + name, pick, tags_);
    frame("new_" + name, create, tags_);
  }

  void add_definitions() {
    rule("self", [](Schema& schema) { return schema.frame.target.name(); });
    rule("created", [](Schema& schema) {
      Object& target = schema.frame.target;
      if (target.width == 0) target.width = schema.last_width;
      target.has_rowid &= target.sort == Sort::Table;
      const bool orphan =
          target.owner == 0 && (target.sort == Sort::Index || target.sort == Sort::Trigger);
      if (!orphan) schema.objects.push_back(target);
      return std::string();
    });
    rule("dropped", [](Schema& schema) {
      const int id = schema.frame.target.id;
      std::erase_if(schema.objects,
                    [=](const Object& o) { return id != 0 && (o.id == id || o.owner == id); });
      return std::string();
    });
    rule("new_column", [](Schema& schema) {
      const int index = schema.frame.target.width++;
      schema.save_target();
      return column_name(index);
    });
    // The phrase, with § for the last column, which goes. Nothing if it is the only one.
    after("drop_column", [](Schema& schema, const std::string& text) {
      Object& table = schema.frame.target;
      if (table.width < 2) return std::string();
      table.computed &= ~(1U << --table.width % 32);
      schema.save_target();
      return filled(column_name(table.width), text);
    });
    // Each of these is nothing where SQLite would refuse it.
    after("key", [](Schema& schema, const std::string& text) {
      return std::exchange(schema.frame.target.has_key, true) ? "" : text;
    });
    after("without_rowid", [](Schema& schema, const std::string& text) {
      Object& table = schema.frame.target;
      table.has_rowid = !table.has_key || table.needs_rowid;
      return table.has_rowid ? "" : text;
    });
    after("needs_rowid", [](Schema& schema, std::string text) {
      schema.frame.target.needs_rowid = true;
      return text;
    });
    after("computed", [](Schema& schema, const std::string& text) {
      Object& table = schema.frame.target;
      if (table.width < 2) return std::string();
      table.computed |= 1U << (table.width - 1) % 32;
      schema.save_target();
      return text;
    });
    after("unless_stored",
          [](Schema& schema, const std::string& text) { return schema.frame.stored ? "1" : text; });
  }

  void add_queries() {
    // Queries and rows of any width, of a given one, or of the target's.
    const auto width = [](int columns) {
      return [columns](Schema& schema) { return (schema.frame.width = columns) >= 0; };
    };
    frame("any_width", width(0));
    frame("one", width(1));
    frame("two", width(2));
    frame("full_width", [](Schema& schema) {
      schema.frame.width = schema.frame.target.width - std::popcount(schema.frame.target.computed);
      return true;
    });
    // A query in FROM or WITH, which does not see the sources beside it.
    frame("alone", [](Schema& schema) {
      schema.frame.width = 0;
      schema.frame.hidden_sources = schema.sources.size();
      return true;
    });
    for (const bool with_names : {false, true}) {
      sql_.wrapper(with_names ? "results" : "row", [=, schema = schema_](const Text& item) {
        return schema.map(
            [=](Schema& state, const auto& items) { return fit_row(state, items, with_names); },
            fgen::vector_of(item, 1, 4));
      });
    }
    rule("star", [](Schema& schema) {
      const Source* source = schema.source(0);
      if (source == nullptr) return fit_row(schema, {"1"}, true);
      if (schema.frame.width == 0) schema.frame.width = source->object.width;
      return schema.frame.width == source->object.width
                 ? source->qualifier + '*'
                 : fit_row(schema, {source->qualifier + "c0"}, true);
    });
    // The sources and common tables that the phrase adds are not visible after it.
    const auto mark = schema_.map([](Schema& s) { return std::pair(s.sources.size(), s.last_id); });
    const auto forget = [](Schema& schema, std::pair<std::size_t, int> before, std::string text) {
      schema.sources.resize(before.first);
      std::erase_if(schema.objects,
                    [=](const Object& o) { return o.sort == Sort::Cte && o.id > before.second; });
      return text;
    };
    sql_.wrapper("scope", [=, schema = schema_](const Text& text) {
      return schema.map(forget, mark, text);
    });
  }

  void add_sources() {
    const auto relation = [](Schema& schema, int tag, bool indexed) {
      const Object* found = schema.nearest(
          tag, [](const Object& o) { return o.sort != Sort::Index && o.sort != Sort::Trigger; });
      if (found == nullptr) {
        return "(SELECT 1 AS c0)" + schema.add_source({.width = 1, .has_rowid = false});
      }
      std::string text = found->name() + schema.add_source(*found);
      if (!indexed) return text;
      const Object* index = schema.nearest(
          tag, [&](const Object& o) { return o.sort == Sort::Index && o.owner == found->id; });
      return text + (index != nullptr ? " INDEXED BY " + index->name() : " NOT INDEXED");
    };
    rule("relation", relation, tags_,
         fgen::one_of<bool>({fgen::pure(false), fgen::pure(true)}, {9, 1}));
    // Names the query that came just before.
    rule("alias", [](Schema& schema) {
      return schema.add_source({.width = schema.last_width, .has_rowid = false});
    });
    // In these, expressions see the target's columns under a qualifier.
    for (const std::string name : {"new", "old", "excluded"}) {
      frame("as_" + name, [name](Schema& schema) {
        schema.sources.push_back({name + '.', schema.frame.target});
        return true;
      });
    }
    frame("as_self", [](Schema& schema) {
      schema.sources.push_back({schema.frame.target.name() + '.', schema.frame.target});
      return true;
    });
    // An expression that the schema stores sees the target alone.
    frame("stored", [](Schema& schema) {
      Object table = schema.frame.target;
      table.has_rowid = false;
      schema.frame.stored = true;
      schema.frame.hidden_sources = schema.sources.size();
      schema.sources.push_back({"", table});
      return true;
    });
    // So that no generated column depends on itself.
    frame("earlier_columns", [](Schema& schema) { return --schema.frame.target.width > 0; });
  }

  void add_columns() {
    const auto index = fgen::in_range(0, most_columns - 1);
    const auto column = [](Schema& schema, int number, int position) -> std::string {
      const Source* source = schema.source(number);
      if (source == nullptr || source->object.width == 0) return "NULL";
      if (position == most_columns - 1 && source->object.has_rowid) {
        return source->qualifier + "rowid";
      }
      return source->qualifier + column_name(position % source->object.width);
    };
    rule("column", column, fgen::in_range(0, 3), index);
    rule("inner_column", column, fgen::pure(0), index);
    const auto own = [](Schema& schema, int position) {
      const Object& table = schema.frame.target;
      position %= std::max(table.width, 1);
      return column_name((table.computed >> position & 1) != 0 ? 0 : position);
    };
    // A column of the target that can be set.
    rule("own_column", own, index);
  }

  Phrases& sql_;
  fgen::Context<Schema> schema_;
  fgen::Gen<int> tags_ = fgen::in_range(0, tag_count - 1);
};

}  // namespace

void add_schema(Phrases& sql) { const SchemaPhrases added(sql); }

}  // namespace targets
