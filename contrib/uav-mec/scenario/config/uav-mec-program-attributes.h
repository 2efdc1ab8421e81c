// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PROGRAM_ATTRIBUTES_H
#define UAV_MEC_PROGRAM_ATTRIBUTES_H

#include "uav-mec-configuration.h"

#include "ns3/object.h"

namespace ns3::uavmec
{

/// The program's own attributes, under the type name Scenario. Those that need no parsing fill its
/// Configuration.
struct ProgramAttributes : Object, Configuration
{
    static TypeId GetTypeId();

    std::string effectsText;
    std::string controlsText;
    std::string dropCostText;
    std::string outageText;
    std::string traceStartText;
    std::string traceColumnsText;
    std::string uavColumnsText;
    std::string taskColumnsText;
    std::string siteColumnsText;
    std::string siteMarginText;
    std::string siteMergeText;
    std::string areaCentreText;
    std::string uavXText;
    std::string uavYText;
    std::string uavStartsText;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PROGRAM_ATTRIBUTES_H
