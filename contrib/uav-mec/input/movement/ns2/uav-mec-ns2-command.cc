// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ns2-command.h"

#include "input/text/uav-mec-quantity.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

namespace
{
std::vector<std::string>
SplitWords(std::string_view text)
{
    std::vector<std::string> words(1);
    bool quoted = false;
    bool inIndex = false;
    for (const char c : Trim(text))
    {
        // SUMO's ids may hold a #.
        if (c == '#' && !inIndex)
        {
            break;
        }
        inIndex = c == '(' || (inIndex && c != ')');
        quoted = quoted != (c == '"');
        if (std::string_view(" \t\f\v\";").find(c) == std::string_view::npos)
        {
            words.back() += c;
        }
        else if (!words.back().empty())
        {
            words.emplace_back();
        }
    }
    // A file that was cut short inside a number shows by its open quote.
    if (quoted)
    {
        Refuse("an open quote; expected a whole command");
    }
    if (Trim(words.back()).empty())
    {
        words.pop_back();
    }
    return words;
}
} // namespace

bool
Ns2Command::Is(size_t word, std::string_view keyword) const
{
    return word < words.size() &&
           (words[word] == keyword || boost::iequals(words[word], keyword, std::locale::classic()));
}

bool
Ns2Command::IsScheduled() const
{
    return words.size() > 4 && Is(0, "$ns_") && Is(1, "at");
}

double
Ns2Command::GetTime() const
{
    return GetValue(2, "the time", {0, 1e10, "s"});
}

double
Ns2Command::GetValue(size_t word, const char* name, const Range& range) const
{
    const auto value = ParseNumber(Trim(words[word]));
    if (!value || !range.Holds(*value))
    {
        Refuse(name,
               " is ",
               Quote(words[word]),
               "; expected ",
               range.Describe(),
               words[word].find(',') == std::string::npos ? "" : ", with a decimal point");
    }
    return *value;
}

std::string
Ns2Command::GetId(size_t word, const std::string& array) const
{
    const std::string& text = words[word];
    if (!boost::istarts_with(text, array + "(") || text.back() != ')' ||
        text.size() < array.size() + 3)
    {
        Refuse("found ", Quote(text), "; expected ", array, "(N)");
    }
    std::string id = text.substr(array.size() + 1, text.size() - array.size() - 2);
    if (id[0] == '$')
    {
        Refuse("found ",
               Quote(text),
               ", which needs Tcl to run; expected a number or a name in ",
               array,
               "()");
    }
    // 007 and 7 are one node.
    if (id.find_first_not_of("0123456789") == std::string::npos)
    {
        id.erase(0, std::min(id.find_first_not_of('0'), id.size() - 1));
    }
    return id;
}

void
ForEachNs2Command(const TextFile& file, const std::function<void(const Ns2Command&)>& visit)
{
    std::string_view rest = file.text;
    for (size_t line = 1; !rest.empty(); ++line)
    {
        try
        {
            if (const Ns2Command command{line, SplitWords(TakeLine(rest))}; !command.words.empty())
            {
                visit(command);
            }
        }
        catch (const InputError& error)
        {
            Refuse(file.Locate(line), error.what());
        }
    }
}

} // namespace ns3::uavmec
