// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_HOSTS_H
#define UAV_MEC_HOSTS_H

#include "ns3/ipv4-address.h"
#include "ns3/node-container.h"

#include <map>
#include <optional>
#include <set>
#include <vector>

namespace ns3::uavmec
{

/**
 * The nodes of a deployment on an existing network, and the addresses by which they reach each
 * other.
 *
 * A node there may have many addresses, of IPv4 or IPv6. The applications know it by one name,
 * which has the form of an IPv4 address and is never routed.
 */
class Hosts
{
  public:
    /// The sites come first.
    Hosts(NodeContainer nodes, uint32_t sites)
        : m_nodes(std::move(nodes)),
          m_sites(sites)
    {
    }

    static Ipv4Address GetName(uint32_t index)
    {
        return Ipv4Address(index + 1);
    }

    static uint32_t GetIndex(Ipv4Address name)
    {
        return name.Get() - 1;
    }

    const NodeContainer& GetNodes() const
    {
        return m_nodes;
    }

    /// Throws InputError if a node has no IP stack.
    void CheckStacks() const;
    /// The largest IP payload that leaves each node unfragmented, and fits into Ethernet's MTU.
    uint32_t GetIpPayload();

    /// The socket address to which one node sends for a port of another; none if that has no
    /// address.
    std::optional<Address> Resolve(uint32_t from, uint32_t to, uint16_t port);

    /// A node has sent a datagram that the other should answer.
    void NoteAsked(uint32_t from, uint32_t to)
    {
        m_paths[{from, to}].asked = true;
    }

    /// A node has a datagram of another, which came from this socket address.
    void NoteHeard(uint32_t at, uint32_t from, const Address& source);

    /// Call it as a slot ends. A node whose site is silent tries its next address, and then warns.
    void EndSlot();
    /// Warns of the sites that have never answered a node, unless that was said.
    void EndRun();

    /// A site has left service, so its silence is no fault of the network.
    void Excuse(uint32_t site)
    {
        m_excused.insert(site);
    }

  private:
    /// What a node knows of the way to another.
    struct Path
    {
        Address address;    ///< an Ipv4Address or Ipv6Address; invalid until it is chosen
        uint32_t tries{0};  ///< addresses that it has given up on
        uint32_t silent{0}; ///< slots in a row in which it asked and heard nothing
        bool asked{false};  ///< in this slot, as is the next
        bool heard{false};
        bool everHeard{false};
        bool named{false}; ///< in a warning
    };

    /// The addresses of a node, those first that another is most likely to reach.
    std::vector<Address> Rank(uint32_t from, uint32_t to) const;
    /// One warning for each site, of the paths to it that qualify.
    void Warn(bool (*qualifies)(const Path&), const char* since);

    NodeContainer m_nodes;
    uint32_t m_sites;
    uint32_t m_ipPayload{0};
    std::map<std::pair<uint32_t, uint32_t>, Path> m_paths;
    std::set<uint32_t> m_warned; ///< sites
    std::set<uint32_t> m_excused;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_HOSTS_H
