// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-hosts.h"

#include "model/common/uav-mec-warn.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6-route.h"
#include "ns3/ipv6-routing-protocol.h"
#include "ns3/ipv6.h"
#include "ns3/names.h"
#include "ns3/uav-mec-error.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{

struct Interface
{
    Address address;
    uint8_t prefix; ///< bits
    uint16_t mtu;
};

/// A node's addresses of IPv4 and then of IPv6, but those that are valid only on it or on one link.
std::vector<Interface>
ListInterfaces(const Ptr<Node>& node)
{
    std::vector<Interface> interfaces;
    const auto v4 = node->GetObject<Ipv4>();
    for (uint32_t i = 0; v4 && i < v4->GetNInterfaces(); ++i)
    {
        for (uint32_t k = 0; v4->IsUp(i) && k < v4->GetNAddresses(i); ++k)
        {
            if (const auto own = v4->GetAddress(i, k);
                !own.GetLocal().IsLocalhost() && !own.GetLocal().IsAny())
            {
                interfaces.push_back({own.GetLocal(),
                                      static_cast<uint8_t>(own.GetMask().GetPrefixLength()),
                                      v4->GetMtu(i)});
            }
        }
    }
    const auto v6 = node->GetObject<Ipv6>();
    for (uint32_t i = 0; v6 && i < v6->GetNInterfaces(); ++i)
    {
        for (uint32_t k = 0; v6->IsUp(i) && k < v6->GetNAddresses(i); ++k)
        {
            if (const auto own = v6->GetAddress(i, k);
                own.GetScope() == Ipv6InterfaceAddress::GLOBAL)
            {
                interfaces.push_back(
                    {own.GetAddress(), own.GetPrefix().GetPrefixLength(), v6->GetMtu(i)});
            }
        }
    }
    return interfaces;
}

bool
IsInSubnet(const Interface& own, const Address& other)
{
    std::array<std::array<uint8_t, Address::MAX_SIZE>, 2> bytes{};
    bool same = own.address.CopyTo(bytes[0].data()) == other.CopyTo(bytes[1].data());
    for (uint32_t bit = 0; same && bit < own.prefix; ++bit)
    {
        same = ((bytes[0][bit / 8] ^ bytes[1][bit / 8]) & (0x80U >> bit % 8)) == 0;
    }
    return same;
}

template <typename Stack, typename Header, typename Destination>
bool
HasRoute(const Ptr<Node>& node, const Destination& destination)
{
    Header header;
    header.SetDestination(destination);
    Socket::SocketErrno error{};
    const auto routing = node->GetObject<Stack>()->GetRoutingProtocol();
    // A reactive protocol only looks for a route when the packet is sent.
    return routing && routing->RouteOutput(Create<Packet>(), header, nullptr, error);
}

std::string
DescribeNode(const Ptr<Node>& node)
{
    const std::string name = Names::FindName(node);
    return std::to_string(node->GetId()) + (name.empty() ? "" : " (" + name + ")");
}

} // namespace

void
Hosts::CheckStacks() const
{
    for (auto node = m_nodes.Begin(); node != m_nodes.End(); ++node)
    {
        if (!(*node)->GetObject<Ipv4>() && !(*node)->GetObject<Ipv6>())
        {
            Refuse("node ",
                   DescribeNode(*node),
                   " has no IP stack; with the radio existing, expected InternetStackHelper to "
                   "have installed one");
        }
    }
}

uint32_t
Hosts::GetIpPayload()
{
    if (m_ipPayload == 0)
    {
        // No node can see the MTUs on the way.
        constexpr uint32_t ETHERNET = 1500;
        m_ipPayload = ETHERNET - 20;
        for (auto node = m_nodes.Begin(); node != m_nodes.End(); ++node)
        {
            for (const Interface& one : ListInterfaces(*node))
            {
                // Below this, the largest message would not fit. IP then fragments.
                constexpr uint32_t LEAST = 576;
                m_ipPayload = std::min(m_ipPayload,
                                       std::clamp<uint32_t>(one.mtu, LEAST, ETHERNET) -
                                           (Ipv4Address::IsMatchingType(one.address) ? 20 : 40));
            }
        }
    }
    return m_ipPayload;
}

std::vector<Address>
Hosts::Rank(uint32_t from, uint32_t to) const
{
    const Ptr<Node> node = m_nodes.Get(from);
    const std::vector<Interface> own = ListInterfaces(node);
    std::multimap<int, Address> ranked;
    for (const Interface& theirs : ListInterfaces(m_nodes.Get(to)))
    {
        const Address& address = theirs.address;
        const auto any = [&](auto holds) { return std::any_of(own.begin(), own.end(), holds); };
        if (!any([&](const Interface& one) {
                return one.address.GetLength() == address.GetLength();
            }))
        {
            continue;
        }
        const bool routed =
            Ipv4Address::IsMatchingType(address)
                ? HasRoute<Ipv4, Ipv4Header>(node, Ipv4Address::ConvertFrom(address))
                : HasRoute<Ipv6, Ipv6Header>(node, Ipv6Address::ConvertFrom(address));
        const bool near = any([&](const Interface& one) { return IsInSubnet(one, address); });
        ranked.emplace((routed ? 0 : 2) + (near ? 0 : 1), address);
    }
    std::vector<Address> addresses;
    for (const auto& [rank, address] : ranked)
    {
        addresses.push_back(address);
    }
    return addresses;
}

std::optional<Address>
Hosts::Resolve(uint32_t from, uint32_t to, uint16_t port)
{
    Path& path = m_paths[{from, to}];
    if (path.address.IsInvalid())
    {
        const std::vector<Address> addresses = Rank(from, to);
        if (addresses.empty())
        {
            return std::nullopt;
        }
        path.address = addresses[path.tries % addresses.size()];
    }
    if (Ipv4Address::IsMatchingType(path.address))
    {
        return InetSocketAddress(Ipv4Address::ConvertFrom(path.address), port);
    }
    return Inet6SocketAddress(Ipv6Address::ConvertFrom(path.address), port);
}

void
Hosts::NoteHeard(uint32_t at, uint32_t from, const Address& source)
{
    Path& path = m_paths[{at, from}];
    path.heard = true;
    path.everHeard = true;
    // A site answers a UD where it called from, but an address of a site that works is kept.
    if (from >= m_sites)
    {
        path.address = InetSocketAddress::IsMatchingType(source)
                           ? Address(InetSocketAddress::ConvertFrom(source).GetIpv4())
                           : Address(Inet6SocketAddress::ConvertFrom(source).GetIpv6());
    }
}

void
Hosts::EndSlot()
{
    for (auto& [ends, path] : m_paths)
    {
        if (std::exchange(path.heard, false))
        {
            path.silent = 0;
        }
        else if (path.asked && ends.second < m_sites && ++path.silent % 2 == 0)
        {
            ++path.tries;
            path.address = {};
        }
        path.asked = false;
    }
    Warn([](const Path& path) { return path.silent >= 3; }, "for 3 slots");
}

void
Hosts::EndRun()
{
    EndSlot();
    m_warned.clear();
    Warn([](const Path& path) { return path.silent > 0 && !path.everHeard && !path.named; },
         "in the whole run");
}

void
Hosts::Warn(bool (*qualifies)(const Path&), const char* since)
{
    std::map<uint32_t, std::vector<uint32_t>> callers;
    for (auto& [ends, path] : m_paths)
    {
        if (qualifies(path) && m_warned.count(ends.second) + m_excused.count(ends.second) == 0)
        {
            path.named = true;
            callers[ends.second].push_back(ends.first);
        }
    }
    for (const auto& [site, nodes] : callers)
    {
        constexpr size_t MOST_NAMED = 5;
        std::ostringstream line;
        line << "the server on node " << DescribeNode(m_nodes.Get(site)) << " has not answered node"
             << (nodes.size() > 1 ? "s" : "");
        for (size_t i = 0; i < std::min(nodes.size(), MOST_NAMED); ++i)
        {
            line << (i > 0 ? ", " : " ") << DescribeNode(m_nodes.Get(nodes[i]));
        }
        if (nodes.size() > MOST_NAMED)
        {
            line << " and " << nodes.size() - MOST_NAMED << " more";
        }
        line << " " << since << ", so tasks fall back to their UDs; "
             << (Rank(nodes.front(), site).empty() ? "they have no addresses of the same IP version"
                                                   : "check the routes in both directions, and let "
                                                     "them and ARP settle with SetStartTime");
        PrintWarning(line.str());
        m_warned.insert(site);
    }
}

} // namespace ns3::uavmec
