// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-abort-guard.h"

#include "input/text/uav-mec-quantity.h"
#include "scenario/results/uav-mec-output-folder.h"

#include <boost/algorithm/string.hpp>
#include <cstdio>

namespace ns3::uavmec
{

namespace
{
std::string g_abortMessage;

[[noreturn]] void
OnAbort()
{
    OutputFolder::Abandon();
    std::fputs(g_abortMessage.c_str(), stderr);
    std::_Exit(2);
}
} // namespace

AbortGuard::AbortGuard(const std::vector<std::string>& settings)
    : m_earlier(std::get_terminate())
{
    std::string named;
    for (const std::string& setting : settings)
    {
        if (boost::contains(boost::erase_all_copy(setting, "ns3::uavmec::"), "ns3::"))
        {
            named += (boost::starts_with(setting, "--") ? " " : " --") + setting;
        }
    }
    if (!named.empty())
    {
        g_abortMessage = "uav-mec: error: ns-3 stopped, for the reason above, under" +
                         ToOneLine(named) + "; expected settings that its models can run with\n";
        std::set_terminate(OnAbort);
    }
}

AbortGuard::~AbortGuard()
{
    std::set_terminate(m_earlier);
}

} // namespace ns3::uavmec
