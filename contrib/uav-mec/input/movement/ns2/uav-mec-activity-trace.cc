// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-activity-trace.h"

#include "uav-mec-ns2-command.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

ActivityTrace::ActivityTrace(const TextFile& file)
{
    ForEachNs2Command(file, [this](const Ns2Command& command) {
        const bool starts = command.Is(4, "start");
        if (!command.IsScheduled() || command.words.size() != 5 ||
            (!starts && !command.Is(4, "stop")))
        {
            Refuse("not an activity; expected $ns_ at TIME \"$g(N) start\", or stop");
        }
        Span& span = spans[command.GetId(3, "$g")];
        auto& time = starts ? span.start : span.stop;
        if (time)
        {
            Refuse("a second ", starts ? "start" : "stop", " of this node; expected one");
        }
        time = command.GetTime();
        if (span.start && span.stop && *span.stop < *span.start)
        {
            Refuse("the node stops before it starts; expected the start first");
        }
    });
    if (spans.empty())
    {
        Refuse(file.Locate(1), "no node; expected lines such as $ns_ at 0 \"$g(0) start\"");
    }
}

} // namespace ns3::uavmec
