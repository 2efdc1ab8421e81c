// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fleet-flags.h"

#include "model/deployment/uav-mec-start-grid.h"
#include "model/system/uav-mec-fields.h"
#include "scenario/input/text/uav-mec-quantity.h"
#include "uav-mec-flags.h"

#include <boost/algorithm/string.hpp>

namespace ns3::uavmec
{

namespace
{
std::vector<Vector2D>
ParseStarts(const std::string& text)
{
    std::vector<std::string> points;
    boost::split(points, text, boost::is_any_of(",;"));
    std::vector<Vector2D> starts;
    for (const std::string& point : points)
    {
        const size_t colon = point.find(':');
        if (colon == std::string::npos)
        {
            Refuse("expected X:Y in m for each UAV, with commas between, such as 200:200,600:200");
        }
        starts.emplace_back(ParseQuantity(point.substr(0, colon), COORDINATE_RANGE),
                            ParseQuantity(point.substr(colon + 1), COORDINATE_RANGE));
    }
    if (starts.size() > MAX_UAVS)
    {
        Refuse(starts.size(), " starts; expected at most ", MAX_UAVS);
    }
    if (const Flag& uavs = GetFlag("uavs"); uavs.IsGiven() && uavs.GetCount() != starts.size())
    {
        Refuse("expected as many starts as --uavs, which is ", uavs.GetText());
    }
    return starts;
}

std::string
FormatStarts(const std::vector<Vector2D>& starts)
{
    std::string text;
    for (const Vector2D& start : starts)
    {
        text += (text.empty() ? "" : ",") + FormatNumber(start.x) + ":" + FormatNumber(start.y);
    }
    return text;
}

double
ReadCoordinate(const char* flag, double otherwise)
{
    double value = otherwise;
    if (const std::string text = GetFlag(flag).GetText(); text != "centre")
    {
        Reading(flag, [&] { value = ParseQuantity(text, COORDINATE_RANGE); });
    }
    GetFlag(flag).Set(FormatNumber(value));
    return value;
}
} // namespace

std::vector<Vector2D>
ChooseUavStarts(const Traces& traces, std::vector<std::string>& warnings)
{
    const Flag& flag = GetFlag("uavStarts");
    std::vector<Vector2D> starts;
    if (!flag.GetText().empty())
    {
        Reading(flag.name, [&] { starts = ParseStarts(flag.GetText()); });
        GetFlag("uavs").Set(std::to_string(starts.size()));
    }
    const bool centreGiven = GetFlag("uavX").IsGiven() || GetFlag("uavY").IsGiven();
    const Vector2D usual = starts.size() == 1 ? starts.front() : traces.centre;
    const Vector2D centre{ReadCoordinate("uavX", usual.x), ReadCoordinate("uavY", usual.y)};
    std::vector<Vector2D> grid = MakeStartGrid(GetFlag("uavs").GetCount(),
                                               centre,
                                               traces.size,
                                               GetFlag("separation").GetNumber());
    if (starts.empty())
    {
        flag.Set(grid.size() > 1 ? FormatStarts(grid) : "");
        return grid;
    }
    if (centreGiven && FormatStarts(starts) != FormatStarts(grid))
    {
        warnings.emplace_back("--uavStarts overrides --uavX and --uavY");
    }
    flag.Set(FormatStarts(starts));
    return starts;
}

} // namespace ns3::uavmec
