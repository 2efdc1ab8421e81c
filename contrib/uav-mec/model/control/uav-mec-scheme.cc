// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-scheme.h"

#include "model/common/uav-mec-type-names.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Scheme);

TypeId
Scheme::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::Scheme").SetParent<Object>().SetGroupName("UavMec");
    return tid;
}

Scheme::Needs
Scheme::GetNeeds() const
{
    return {};
}

int64_t
Scheme::AssignStreams(int64_t /* stream */)
{
    return 0;
}

namespace
{
TypeFamily
GetSchemes()
{
    return {Scheme::GetTypeId(), "scheme", "scheme"};
}
} // namespace

std::string
GetSchemeName(const TypeId& scheme)
{
    return GetSchemes().GetShortName(scheme);
}

TypeId
FindScheme(const std::string& name)
{
    return GetSchemes().Find(name);
}

} // namespace ns3::uavmec
