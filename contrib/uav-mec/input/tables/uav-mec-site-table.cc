// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-site-table.h"

#include "input/movement/uav-mec-projection.h"
#include "input/text/uav-mec-quantity.h"
#include "model/site/uav-mec-site-fields.h"
#include "uav-mec-site-columns.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cctype>
#include <utility>

namespace ns3::uavmec
{

namespace
{
/// A number as the table writes them, or with its unit as in the flag that it stands in for.
std::optional<double>
ReadSetting(const Table::Row& row, size_t column, const SiteField& field)
{
    const std::string text = row.GetText(column);
    if (text.empty() || text == "NA" || std::isalpha(static_cast<unsigned char>(text.back())) == 0)
    {
        return row.GetOptional(column);
    }
    try
    {
        // A comma before three digits could also part thousands.
        const size_t comma = text.find(',');
        const bool decimal = comma != std::string::npos &&
                             text.find_first_not_of("0123456789", comma + 1) != comma + 4;
        return ParseQuantity(decimal ? boost::replace_first_copy(text, ",", ".") : text,
                             field.GetRange());
    }
    catch (const InputError& error)
    {
        row.RefuseField(column, error.what());
    }
}

class SiteReader
{
    using Index = SiteColumns::Index;

  public:
    SiteReader(const TextFile& file, SiteTable::Options options)
        : m_file(file),
          m_options(std::move(options)),
          m_wanted(file, m_options.columns, m_options.projection.has_value()),
          m_table(file, m_wanted.columns)
    {
        m_read.warnings = m_wanted.warnings;
        m_options.columns.CheckUnits(m_table, m_wanted.keys);
        m_read.reading = "the columns " + m_options.columns.Describe(m_table, m_wanted.keys) +
                         ", with positions in " + (m_wanted.degrees ? "degrees" : "metres");
    }

    SiteTable Read()
    {
        Survey();
        m_table.ForEachRow([this](const Table::Row& row) { Take(row); });
        std::vector<SiteTable::Row>& rows = m_read.rows;
        if (rows.empty())
        {
            Refuse(m_file.name,
                   ": none of its ",
                   Count(m_read.outside, "row"),
                   " is within --siteMargin of the area; expected a larger one, or ",
                   SuggestCentre());
        }
        if (m_wanted.degrees && !m_options.projection)
        {
            CentreOnOrigin();
        }
        std::stable_partition(rows.begin(), rows.end(), [](const SiteTable::Row& row) {
            return row.site.kind == SiteKind::UAV;
        });
        return std::move(m_read);
    }

  private:
    /// Nothing for a row of a register that lacks one, where the register is being cut.
    std::optional<Vector2D> ReadPlace(const Table::Row& row) const
    {
        if (m_options.keep && !(row.GetOptional(Index::EAST) && row.GetOptional(Index::NORTH)))
        {
            return std::nullopt;
        }
        return Vector2D{row.GetNumber(Index::EAST), row.GetNumber(Index::NORTH)};
    }

    /// The place of the first row, as an example.
    std::string SuggestCentre() const
    {
        if (m_options.followsUds)
        {
            return "positions in the same coordinates as those of the UDs, around which the area "
                   "is";
        }
        const auto spell = [](double angle, const char* signs) {
            return FormatNumber(std::abs(angle)) + signs[angle < 0 ? 1 : 0];
        };
        return "the area's place, as in --areaCentre=" +
               (m_wanted.degrees ? spell(m_first.y, "NS") + "," + spell(m_first.x, "EW")
                                 : FormatWhole(m_first.x) + ":" + FormatWhole(m_first.y));
    }

    /// Settles what the coordinates are, before any row is left out by them.
    void Survey()
    {
        Bounds bounds;
        size_t count = 0;
        bool fractions = false;
        m_table.ForEachRow([&](const Table::Row& row) {
            if (const auto at = ReadPlace(row))
            {
                m_first = count++ == 0 ? *at : m_first;
                bounds.Add({at->x, at->y, 0});
                fractions = fractions || at->x != std::round(at->x) || at->y != std::round(at->y);
            }
        });
        if (m_wanted.degrees)
        {
            if (m_options.keep && !m_options.projection)
            {
                Refuse(m_file.name,
                       ": it is in degrees, and nothing says where the area is that --siteMargin "
                       "cuts it to; expected a --mobilityTrace or --buildings in degrees, or ",
                       SuggestCentre());
            }
            m_read.projection = m_options.projection.value_or(Projection{m_first, {}});
            return;
        }
        const bool turned =
            !CouldBeDegrees(bounds) &&
            CouldBeDegrees({{bounds.low.y, bounds.low.x, 0}, {bounds.high.y, bounds.high.x, 0}});
        const ColumnChoices& given = m_options.columns;
        if (given.SaysDegrees() || m_table.GetName(Index::EAST).back() == 'm' || !fractions ||
            !(turned || CouldBeDegrees(bounds)))
        {
            return;
        }
        const std::string x = m_table.GetSelector(m_table.GetPlace(Index::EAST));
        const std::string y = m_table.GetSelector(m_table.GetPlace(Index::NORTH));
        const std::string advice =
            given.Suggest(turned ? "lat=" + x + ",lon=" + y : "lon=" + x + ",lat=" + y) +
            " if they are, or x=" + x + ",y=" + y + " for metres";
        if (LookLikeDegrees(bounds) || count > MAX_SITES || m_options.keep)
        {
            Refuse(m_table.Locate(), "x and y look like degrees; expected ", advice);
        }
        m_read.warnings.push_back("was read in metres, but its x and y could be degrees; give " +
                                  advice);
    }

    /// The index of a row's word among those that its column may hold. The flag may give it for
    /// all.
    template <typename Words>
    size_t ReadWord(const Table::Row& row,
                    Index column,
                    const Words& words,
                    const char* usual,
                    const char* expected) const
    {
        const auto& constants = m_options.columns.words;
        const std::string& key = m_wanted.keys[column];
        const std::string word = boost::to_lower_copy(
            constants.count(key) > 0 ? constants.at(key) : row.GetText(column));
        const auto found =
            std::find(words.begin(), words.end(), word.empty() || word == "na" ? usual : word);
        if (found == words.end() || word == "cloud")
        {
            Refuse(key,
                   " is ",
                   Quote(word),
                   ": expected ",
                   expected,
                   word == "cloud" ? ", and --cloudCpu for a cloud"
                                   : ", or " + m_options.columns.Suggest(key + "=none"));
        }
        return found - words.begin();
    }

    void Take(const Table::Row& row)
    {
        const auto given = ReadPlace(row);
        const auto at =
            given && m_read.projection ? Project(*m_read.projection, given->x, given->y) : given;
        const auto kind = static_cast<SiteKind>(
            ReadWord(row, Index::KIND, SITE_KINDS, "station", "uav or station"));
        if (const auto& keep = m_options.keep;
            keep && kind != SiteKind::UAV &&
            !(at && Range{keep->low.x, keep->high.x}.Holds(at->x) &&
              Range{keep->low.y, keep->high.y}.Holds(at->y)))
        {
            ++m_read.outside;
            return;
        }
        if (!at)
        {
            Refuse("latitude ",
                   row.GetNumber(Index::NORTH),
                   ", longitude ",
                   row.GetNumber(Index::EAST),
                   " is far from ",
                   m_options.projection ? "the UDs" : "the first site",
                   "; expected a position within ",
                   MAX_RADIUS_M / 1000,
                   " km, or ",
                   SuggestCut());
        }
        SiteSettings site{kind, *at};
        const std::vector<SiteField>& fields = GetSiteFields();
        for (size_t i = 0; i < fields.size(); ++i)
        {
            site.*fields[i].member = ReadSetting(row, Index::FIELDS + i, fields[i]);
        }
        site.losModel = static_cast<LosModel>(
            ReadWord(row, Index::LOS_MODEL, LOS_MODELS, "elevation", "elevation or uma"));
        if (const std::string fault = FindFault(site); !fault.empty())
        {
            Refuse(fault);
        }
        if (kind != SiteKind::UAV && Merges(site, row.GetLine()))
        {
            ++m_read.merged;
            return;
        }
        if (m_read.rows.size() == MAX_SITES)
        {
            Refuse("too many sites; expected at most ",
                   MAX_SITES,
                   ", or ",
                   m_options.keep ? "a smaller --siteMargin or --area" : SuggestCut(),
                   m_options.merge
                       ? ""
                       : ", and --siteMerge=1m to make one site of a base station's sectors");
        }
        m_read.rows.push_back({site, m_file.Locate(row.GetLine()), row.GetLine()});
    }

    std::string SuggestCut() const
    {
        return "--siteMargin=500m to keep those around the area" +
               (m_wanted.degrees && m_options.projection ? "" : ", with " + SuggestCentre());
    }

    /// Whether a station is one of the earlier rows.
    bool Merges(const SiteSettings& site, size_t line)
    {
        // Registers round the places of a mast's sectors alike.
        const double distance = m_options.merge.value_or(1);
        const auto same =
            std::find_if(m_read.rows.begin(), m_read.rows.end(), [&](const SiteTable::Row& row) {
                return row.site.kind == site.kind && distance > 0 &&
                       CalculateDistance(row.site.position, site.position) <= distance;
            });
        if (same == m_read.rows.end())
        {
            return false;
        }
        const std::string lines =
            "on lines " + std::to_string(same->line) + " and " + std::to_string(line);
        const std::vector<SiteField>& fields = GetSiteFields();
        const auto other = std::find_if(fields.begin(), fields.end(), [&](const SiteField& field) {
            return site.*field.member != same->site.*field.member;
        });
        if (!m_options.merge && !std::exchange(m_warnedOfPlace, true))
        {
            m_read.warnings.push_back(
                "has base stations at one place, first " + lines +
                ", and each is a server with a band of its own; --siteMerge=1m makes one of such "
                "rows, as of one base station's sectors, and --siteMerge=0 keeps them");
        }
        if (m_options.merge && other != fields.end() && !std::exchange(m_warnedOfPlace, true))
        {
            m_read.warnings.push_back("has base stations that were merged though their " +
                                      (other->column + (" differs, first " + lines)) +
                                      "; the earlier row's settings hold");
        }
        return m_options.merge.has_value();
    }

    void CentreOnOrigin()
    {
        Extent extent;
        for (const SiteTable::Row& row : m_read.rows)
        {
            extent.Add(row.site.position.x, row.site.position.y);
        }
        for (SiteTable::Row& row : m_read.rows)
        {
            row.site.position = row.site.position - extent.GetCentre();
        }
        m_read.projection = {m_first, extent.GetCentre()};
    }

    const TextFile& m_file;
    SiteTable::Options m_options;
    SiteColumns m_wanted;
    Table m_table;
    Vector2D m_first; ///< in the file's own coordinates
    bool m_warnedOfPlace{false};
    SiteTable m_read;
};
} // namespace

SiteTable
SiteTable::Read(const TextFile& file, const Options& options)
{
    return SiteReader(file, options).Read();
}

} // namespace ns3::uavmec
