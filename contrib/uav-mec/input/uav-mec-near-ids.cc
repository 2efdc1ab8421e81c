// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-near-ids.h"

#include "input/text/uav-mec-quantity.h"

#include <boost/locale/encoding_utf.hpp>
#include <map>

namespace ns3::uavmec
{

namespace
{
/// In ASCII's lower case, with its wide forms made narrow, and without closing periods.
std::u32string
Fold(const std::string& id)
{
    std::u32string text = boost::locale::conv::utf_to_utf<char32_t>(id);
    for (char32_t& c : text)
    {
        c = c >= 0xFF01 && c <= 0xFF5E ? c - 0xFF01 + U'!' : c;
        c = c >= U'A' && c <= U'Z' ? c - U'A' + U'a' : c;
    }
    return text.substr(0, text.find_last_not_of(U'.') + 1);
}

/// Accents, the voicing marks of kana, and the vowels and finals of Hangul.
bool
JoinsLast(char32_t c)
{
    return (c >= 0x300 && c <= 0x36F) || c == 0x3099 || c == 0x309A || (c >= 0x1160 && c <= 0x11FF);
}

/// With one stand-in for each letter beyond ASCII, be it one code point or several.
std::u32string
Outline(const std::u32string& text)
{
    constexpr char32_t ANY = 0xFFFD;
    std::u32string outline;
    for (const char32_t c : text)
    {
        if (JoinsLast(c) && !outline.empty())
        {
            outline.pop_back();
        }
        outline += c < 0x80 ? c : ANY;
    }
    return outline;
}
} // namespace

std::optional<std::string>
WarnOfNearIds(const std::vector<std::string>& ids)
{
    const auto warn = [](const std::string& one, const std::string& other) {
        return "has the ids " + Quote(one) + " and " + Quote(other) + ", which are two UDs";
    };
    std::map<std::u32string, std::string> folded;
    // A file spells all its letters whole or all in parts, so an outline in both is suspect.
    std::map<std::pair<std::u32string, bool>, std::string> outlines;
    for (const std::string& id : ids)
    {
        const std::u32string text = Fold(id);
        if (const auto [other, fresh] = folded.try_emplace(text, id); !fresh)
        {
            return warn(other->second, id);
        }
        const std::u32string outline = Outline(text);
        const bool inParts = outline.size() < text.size();
        if (const auto other = outlines.find({outline, !inParts}); other != outlines.end())
        {
            return warn(other->second, id);
        }
        outlines.try_emplace({outline, inParts}, id);
    }
    return std::nullopt;
}

} // namespace ns3::uavmec
