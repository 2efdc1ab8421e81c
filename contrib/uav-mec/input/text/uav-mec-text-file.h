// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TEXT_FILE_H
#define UAV_MEC_TEXT_FILE_H

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::uavmec
{

constexpr size_t MAX_FILE_BYTES = size_t{256} << 20;

/// Gives the next piece of a file, and an empty one at its end.
using Chunks = std::function<std::string()>;

/// The pieces of a file or pipe, unpacked if it is gzip. It and they throw InputError if that
/// cannot be read.
Chunks OpenChunks(const std::string& path);

/// The text of an input file in UTF-8, with "\n" for each line end.
struct TextFile
{
    std::string name;
    std::string text;
    bool guessed{false}; ///< it was not Unicode, so letters beyond ASCII may be wrong

    /// Throws InputError if the file is missing, too large or not text.
    static TextFile Read(const std::string& path);
    /// The same, for a file whose first bytes have been taken.
    static TextFile Read(const std::string& path, std::string bytes, const Chunks& rest);
    /// Decodes UTF-8, UTF-16 or UTF-32; anything else is taken as a Western code page.
    static TextFile Decode(const std::string& name, std::string_view bytes);

    /// "name:line: ", for the start of a message. Lines count from 1.
    std::string Locate(size_t line) const
    {
        return name + ":" + std::to_string(line) + ": ";
    }
};

/// Takes the first line off the text.
std::string_view TakeLine(std::string_view& text);

} // namespace ns3::uavmec

#endif // UAV_MEC_TEXT_FILE_H
