// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NS2_COMMAND_H
#define UAV_MEC_NS2_COMMAND_H

#include "input/text/uav-mec-text-file.h"
#include "model/common/uav-mec-attributes.h"

namespace ns3::uavmec
{

/// One line of an ns-2 file, as its words.
struct Ns2Command
{
    size_t line;
    std::vector<std::string> words;

    /// Whether this word is there and is the keyword, in any letter case.
    bool Is(size_t word, std::string_view keyword) const;
    /// Whether it starts with "$ns_ at TIME" and has at least two more words.
    bool IsScheduled() const;
    /// These three throw InputError.
    double GetTime() const;
    double GetValue(size_t word, const char* name, const Range& range) const;
    /// The id in a word such as "$node_(3)", of which "$node_" is the array.
    std::string GetId(size_t word, const std::string& array) const;
};

/// Calls visit for each line that is not blank, and puts the place before an InputError.
void ForEachNs2Command(const TextFile& file, const std::function<void(const Ns2Command&)>& visit);

} // namespace ns3::uavmec

#endif // UAV_MEC_NS2_COMMAND_H
